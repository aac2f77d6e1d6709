// The one way that tests evaluate a worksheet.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { localHost } from '../server/src/host/local-host';
import { Problem } from '../server/src/library/core/problems';
import { resultsAsJson } from '../server/src/worksheet/json';
import { illustrate, present } from '../server/src/worksheet/presentation';
import { ResultWriter } from '../server/src/worksheet/results';
import { evaluateOnce } from '../server/src/worksheet/worksheet';

export const ROOT = join(__dirname, '..');

/** `files` is a folder, or the contents of files by name, which the test may change later. */
export function hostWith(files: string | Record<string, string | Uint8Array> = {}) {
  if (typeof files === 'string') return localHost({ directory: files });
  const has = (path) => Object.hasOwn(files, path);
  return {
    files: {
      stamp: (path) => (has(path) ? Buffer.from(files[path]).toString('latin1') : undefined),
      read(path) {
        if (has(path)) return Buffer.from(files[path]);
        throw new Problem('file-not-found', `There is no file ${path}.`);
      },
    },
  };
}

/** Every statement's result, as `prob run --format json` prints it. */
export function evaluate(text: string, files?) {
  return resultsAsJson(evaluateOnce(text, hostWith(files))).results;
}

/** The last statement's result. */
export function last(text: string, files?) {
  return evaluate(text, files).at(-1);
}

/** The last statement's text, notes, report and charts. */
export function presented(text: string, files?, view?) {
  const lines = evaluateOnce(text, hostWith(files));
  return present(new ResultWriter(lines).all().at(-1), illustrate(lines.at(-1), view));
}

/** The last statement's first diagnostic, with the text that it marks and the worksheet after each of its fixes. */
export function diagnosed(text: string, files?) {
  const [diagnostic] = new ResultWriter(evaluateOnce(text, hostWith(files))).all().at(-1).diagnostics;
  assert.ok(diagnostic, `no diagnostic for ${text}`);
  const offsetOf = ({ line, character }) =>
    text.split('\n', line).reduce((sum, above) => sum + above.length + 1, character);
  return {
    ...diagnostic,
    marked: text.slice(offsetOf(diagnostic.range.start), offsetOf(diagnostic.range.end)),
    mended: diagnostic.fixes.map(
      (fix) => text.slice(0, offsetOf(fix.range.start)) + fix.text + text.slice(offsetOf(fix.range.end)),
    ),
  };
}

/**
 * Evaluates a worksheet whose lines carry their answers. After `#=>` stands a JSON value (of a record, the fields
 * named), perhaps with `± slack` or `warning`, or else `shows TEXT`, `error PATTERN`, `warns PATTERN`
 * or `notes PATTERN`. ` OR ` joins alternatives. Other lines must have no error.
 * Numbers match to a relative 1e-9, or to what a `# tolerance 1e-12` line above says.
 */
export function expectCases(text: string, files?) {
  const results = new Map(evaluate(text, files).map((result) => [result.line, result]));
  let tolerance = 1e-9;
  const faults = text.split('\n').flatMap((line, index) => {
    tolerance = Number(/^# tolerance (\S+)/.exec(line)?.[1] ?? tolerance);
    const fault = faultOf(results.get(index + 1), line.split('#=>')[1]?.trim(), tolerance);
    return fault ? [`line ${index + 1}: ${line.trim().slice(0, 200)}\n    ${fault}`] : [];
  });
  assert.ok(faults.length === 0, `\n${faults.join('\n')}`);
}

function faultOf(result, expectation, tolerance) {
  const find = (severity) =>
    result?.diagnostics.find((diagnostic) => diagnostic.severity === severity)?.message;
  const [error, warning] = [find('error'), find('warning')];
  if (expectation === undefined) return error;
  if (!result) return 'no statement starts here';
  if (expectation.includes(' OR ')) {
    const faults = expectation.split(' OR ').map((one) => faultOf(result, one, tolerance));
    return faults.every(Boolean) ? faults[0] : undefined;
  }
  if (expectation.startsWith('error')) {
    return error && new RegExp(expectation.slice('error'.length).trim(), 'i').test(error)
      ? undefined
      : `gave ${result.text}`;
  }
  if (error) return `error: ${error}`;
  const [, kind, pattern] = /^(warns|notes) (.*)/.exec(expectation) ?? [];
  if (kind) {
    const said = result.diagnostics.filter(({ severity }) => kind === 'notes' || severity === 'warning');
    return said.some(({ message }) => new RegExp(pattern, 'i').test(message))
      ? undefined
      : `said ${JSON.stringify(said.map(({ message }) => message))}`;
  }
  if (expectation.startsWith('shows '))
    return expectation === `shows ${result.text}` ? undefined : `shows ${result.text}`;

  const [, json, slack, warned] = /^(.*?)(?: ± (\S+))?( warning)?$/.exec(expectation);
  const allowance = (expected) =>
    slack
      ? Number(slack)
      : Math.min(tolerance * Math.abs(expected) || 1e-300, Number.isSafeInteger(expected) ? 0.4 : Infinity);
  if (!agrees(result.value, JSON.parse(json), allowance))
    return `gave ${JSON.stringify(result.value).slice(0, 300)}`;
  return Boolean(warning) === Boolean(warned) ? undefined : (warning ?? 'no warning');
}

function agrees(actual, expected, allowance) {
  const isRecord = typeof expected === 'object' && expected !== null && !Array.isArray(expected);
  if (isRecord) return Object.keys(expected).every((key) => agrees(actual?.[key], expected[key], allowance));
  const value = actual?.value ?? actual;
  if (Array.isArray(expected)) {
    return (
      value?.length === expected.length &&
      expected.every((item, index) => agrees(value[index], item, allowance))
    );
  }
  return typeof expected === 'number' && typeof value === 'number'
    ? Math.abs(value - expected) <= allowance(expected)
    : value === expected;
}
