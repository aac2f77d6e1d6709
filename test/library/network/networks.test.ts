import assert from 'node:assert/strict';
import { diagnosed, expectCases, last } from '../../worksheet';

describe('network files', () => {
  // Each is a straight road of length 9, whose mean distance is 3.
  for (const [name, content] of Object.entries({
    'g.dat': 'i\tj\tl\tx\ty\n1 2 3 1/3 1/3\n2 3 6 2/3 2/3',
    'data/g.dat': '1 2 3\n2 3 6',
    'g.csv': 'Source,Target,Length\nAsh Street,Bay,3\nBay,Cove,6',
    'g.tsv': 'from\tto\tweight\na\tb\t3\nc\tb\t6',
    'data/g.csv': 'name;length (m);v;u\nx;3,5;1;02\ny;5,5;2;3',
  })) {
    it(`finds and reads ${name}`, () =>
      expectCases('graph g mean  #=> 3\ngraph(network("g"), "mean")  #=> 3', { [name]: content }));
  }

  it('takes a named value before a file, and a table as well as a file', () =>
    expectCases('g = read("e.json")\ngraph g mean  #=> 3', {
      'g.dat': 'i j l\n1 2 30',
      'e.json': '[{"source": "a", "target": "b", "length": 9}]',
    }));

  it('lists coefficients in the order and direction of the file', () =>
    expectCases(
      'graph g mean --coeff y  #=> {"table": {"i": ["b", "a"], "j": ["c", "b"], "coefficient": [2, 1]}}',
      {
        'g.dat': 'i j l x y\nb c 1 0 1\na b 3 1 0',
      },
    ));

  it('measures phi from the smaller vertex, with 9 before 10', () =>
    expectCases('f(p, q) = 2*p\ngraph g mean --phi f  #=> 3', {
      'g.dat': 'i j l x y\n10 9 6 1 0\n10 11 2 0 1',
    }));

  it('takes the first of parallel edges, says so, and can take another', () => {
    const files = { 'g.dat': 'i j l x y\nA B 2 1 1\nB A 6 0 0' };
    assert.match(diagnosed('graph g mean --at A B 0.5', files).message, /length 2 and 6.*--edge/);
    expectCases('graph g mean --at A B 0.5  #=> 0.5\ngraph g mean --at A B 0.5 --edge 2  #=> 3.5', files);
  });

  for (const [content, message] of [
    ['i j l\n1 2 0\n2 3 0', /Every length .* is 0/],
    ['i j l\n1 2 -3', /length in row 2 .* never negative/],
    ['i j l\n1 2 3\n2 3 far', /row 3.*"far"/],
    ['i j l\n1 2 3\n2 3 NA', /row 3 .* missing/],
    ['i,j,l\n1,2,3\n,3,4', /vertex is missing in row 3/],
    ['i j l x y\n1 2 3 1.5 1\n2 3 1 -0.5 0', /x in row 3 .* negative/],
    ['i j l\n1 2 1e-9\n2 3 1e9', /row 2 .* within a factor/],
    ['i j width\n1 2 3', /lacks a column of lengths/],
    ['i j l\n', /no edges/],
  ] as const) {
    it(`refuses ${JSON.stringify(content)}`, () => {
      assert.match(diagnosed('graph g mean', { 'g.dat': content }).message, message);
    });
  }

  for (const [content, code, message] of [
    ['i j l\n5 6 1\n1 2 3\n2 3 6\n7 7 1', 'disconnected-network', /3 parts.*--largest-component/],
    ['i j l x y\n1 2 3 1 1\n2 3 6 2 2', 'unnormalized-weights', /x sum to 3.*--normalize/],
  ] as const) {
    it(`offers the flag that mends ${code}`, () => {
      const files = { 'g.dat': content };
      const diagnostic = diagnosed('graph g mean', files);
      assert.equal(diagnostic.code, code);
      assert.match(diagnostic.message, message);
      assert.equal(last(diagnostic.mended[0], files).text, '3');
    });
  }

  it('names what is wrong with an edge or a file that is not there', () =>
    expectCases(
      `graph g mean --at Ash Cove 0.5  #=> error no edge from Ash to Cove: Ash is joined to Bay
      graph g mean --on Bay Cov  #=> error no vertex Cov. Did you mean Cove
      graph g mean --on Bay Cove --edge 2  #=> error no edge number 2
      graph h mean  #=> error h.dat, data/h.dat, h.csv`,
      { 'g.csv': 'from,to,weight\nAsh,Bay,1\nBay,Cove,1' },
    ));
});
