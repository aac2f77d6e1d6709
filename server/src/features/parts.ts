// The values of the expressions within a statement.
import type { Value } from '../library/core/values';
import { type Method, weakerMethod } from '../math/estimate';
import type { Expression } from '../syntax/tree';
import { descendants } from '../syntax/walk';
import { shownText } from '../worksheet/display';
import { methodOf } from '../worksheet/evaluation/run';
import type { Line, Worksheet } from '../worksheet/worksheet';

export interface Part {
  value: Value;
  method: Method;
  text: string;
}

/** An expression's value as its statement computed it. A name has its value even where the statement has none. */
export function partOf(worksheet: Worksheet, line: Line, node: Expression): Part | undefined {
  const { outcome } = line.entry;
  const parts = 'parts' in outcome ? outcome.parts : undefined;
  const value = parts?.get(node) ?? lookUp(worksheet, line, node)?.value;
  if (value === undefined) return undefined;

  // A plain number does not say that it came from a simulation: what went into it does.
  let method: Method = 'exact';
  for (const inner of outcome.status === 'done' && outcome.method === 'exact' ? [] : descendants([node])) {
    const innerValue = parts?.get(inner);
    const own =
      lookUp(worksheet, line, inner)?.method ?? (innerValue === undefined ? 'exact' : methodOf(innerValue));
    method = weakerMethod(method, own);
  }
  if (outcome.status === 'done' && outcome.value === value) method = outcome.method;
  return { value, method, text: shownText(value, method, line.figures) };
}

function lookUp(worksheet: Worksheet, { statement }: Line, node: Expression) {
  if (node.kind !== 'name') return undefined;
  const alone = { ...statement, tree: { kind: 'expression', value: node } as const, fault: undefined };
  const { outcome } = worksheet.evaluateAt(statement.line, alone).entry;
  return outcome.status === 'done' ? outcome : undefined;
}
