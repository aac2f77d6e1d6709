import assert from 'node:assert/strict';
import { columns, notes } from './reading';

const JSON_FILE = { file: 'data.json' };

describe('JSON files', () => {
  const sameTable = {
    records: '[{"x": 1.234, "y": 5}, {"y": null, "x": 2}]',
    'records that lack a key': '[{"x": 1.234, "y": 5}, {"x": 2}]',
    'an object of columns': '{"x": [1.234, 2], "y": [5, null]}',
    'rows under a header': '[["x", "y"], [1.234, 5], [2, null]]',
    'JSON lines': '{"x": 1.234, "y": 5}\n\n{"x": 2}\n',
    'a wrapper': '{"status": "ok", "result": {"rows": [{"x": 1.234, "y": 5}, {"x": 2}]}}',
    'columns keyed by row': '{"x": {"0": 1.234, "1": 2}, "y": {"0": 5, "1": null}}',
    'names apart from the data': '{"columns": ["x", "y"], "data": [[1.234, 5], [2, null]]}',
    'JSON lines below a comment': '// exported\n{"x": 1.234, "y": 5}\n{"x": 2}',
    'what Python and JavaScript print': "/* made\nby hand */ {'x': [1.234, 2e0], y: [5, None]}",
    'numbers as text': '{"x": ["1.234", "2"], "y": ["5", "n/a"]}',
    'comments, NaN and trailing commas': '// exported\n{"x": [1.234, 2,], "y": [5, NaN],}',
  };
  for (const [form, content] of Object.entries(sameTable)) {
    it(`reads ${form}`, () => assert.deepEqual(columns(content, JSON_FILE), { x: [1.234, 2], y: [5, NaN] }));
  }

  it('reads lists, pairs and nested records', () => {
    assert.deepEqual(columns('[1, 2.5]'), { column1: [1, 2.5] });
    assert.deepEqual(columns('[[0, 0.5], [8, 0.5]]'), { column1: [0, 8], column2: [0.5, 0.5] });
    assert.deepEqual(columns('{"0": 0.75, "8": 0.25}'), { key: [0, 8], value: [0.75, 0.25] });
    assert.deepEqual(columns('[{"size": {"h": 2}}]'), { 'size.h': [2] });
  });

  it('leaves its own numbers alone under a decimal comma', () => {
    assert.deepEqual(columns('[1.234, "2,5"]', { decimal: ',' }), { column1: [1.234, 2.5] });
  });

  it('says what it left out', () => {
    assert.match(notes('{"name": "dice", "x": [1, 2]}'), /Left out.*name/);
  });

  const faults: [string, RegExp][] = [
    ['{"x": [1, 2], "y": [3]}', /"x" has 2 values and "y" has 1/],
    ['{"x": [1,\n2 3]}', /line 2, is not valid JSON/],
    ['{"x": 1}\n{"x": 2}\n{"x": ', /line 3/],
    ['[{"x": 1}, {"x": "two"}, {"x": 3}]', /row 2.*"two"/],
    ['[{"x": 1}, 2]', /row 2, is not a record/],
    ['{"a": [{"x": 1}], "b": [{"x": 2}]}', /several tables \(a, b\)/],
    ['[]', /no table/],
  ];
  for (const [content, message] of faults) {
    it(`reports ${message.source}`, () => assert.throws(() => columns(content, JSON_FILE), { message }));
  }
});
