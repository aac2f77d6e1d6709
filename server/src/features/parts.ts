// The values of the expressions within a statement.
import { weakerMethod } from '../math/estimate';
import type { Expression } from '../syntax/tree';
import { shownText } from '../worksheet/display';
import type { Part } from '../worksheet/entry';
import { methodOf } from '../worksheet/evaluation/run';
import type { Line, Worksheet } from '../worksheet/worksheet';

export interface ShownPart extends Part {
  text: string;
}

/** An expression's value as its statement computed it. A name has its value even where the statement has none. */
export function partOf(worksheet: Worksheet, line: Line, node: Expression): ShownPart | undefined {
  const { outcome } = line.entry;
  const computed = 'parts' in outcome ? outcome.parts?.get(node) : undefined;
  const part = computed ?? lookUp(worksheet, line, node);
  if (!part) return undefined;
  const { value } = part;
  const method = weakerMethod(part.method, methodOf(value));
  return { value, method, text: shownText(value, method, line.figures) };
}

function lookUp(worksheet: Worksheet, { statement }: Line, node: Expression): Part | undefined {
  if (node.kind !== 'name') return undefined;
  const alone = { ...statement, tree: { kind: 'expression', value: node } as const, fault: undefined };
  const { outcome } = worksheet.evaluateAt(statement.line, alone).entry;
  return outcome.status === 'done' ? outcome : undefined;
}
