// One result in full, for the panel.
import { asNumber } from '../library/core/values';
import { viewOf } from '../library/display/views';
import type { Chart, ResultDetail } from '../protocol';
import { rangeOf } from '../syntax/positions';
import type { Expression } from '../syntax/tree';
import { descendants, expressionsOf } from '../syntax/walk';
import { methodWorthSaying } from '../worksheet/display';
import { type Illustration, present } from '../worksheet/presentation';
import type { LineResult } from '../worksheet/results';
import type { Line } from '../worksheet/worksheet';

export function detailOf(
  { uri, version }: { uri: string; version: number },
  line: Line,
  result: LineResult,
  illustration: Illustration,
): ResultDetail {
  const { outcome } = line.entry;
  const view = outcome.status === 'done' ? viewOf(outcome.value) : {};
  return {
    uri,
    version,
    range: result.range,
    progress: result.progress,
    ...present(result, illustration),
    method: outcome.status === 'done' ? methodWorthSaying(outcome) : undefined,
    hasViews: view.hasViews ?? false,
    handles: handlesOf(line, illustration.charts.at(0)),
    attachments: view.attachments?.map(({ name }) => name) ?? [],
  };
}

/** A bound can be dragged where exactly one plain number in the statement has its value. */
function handlesOf(
  { statement, entry: { outcome } }: Line,
  chart: Chart | undefined,
): ResultDetail['handles'] {
  if (chart?.kind !== 'xy' || outcome.status !== 'done') return [];
  const numbers = descendants(expressionsOf(statement.tree)).flatMap(boundsIn).filter(isPlainNumber);
  return (chart.bounds ?? []).flatMap((bound) => {
    const matches = numbers.filter((node) => asNumber(outcome.parts.get(node)?.value ?? '') === bound.value);
    return matches.length === 1 ? { ...bound, range: rangeOf(statement, matches[0]) } : [];
  });
}

/** Where a bound may be written: beside a comparison's sign, or as the point of a tail. */
function boundsIn(node: Expression): Expression[] {
  if (node.kind === 'comparison') return node.operands;
  const isTail = node.kind === 'call' && (node.name.text === 'cdf' || node.name.text === 'sf');
  return isTail ? node.arguments.slice(1).map(({ value }) => value) : [];
}

function isPlainNumber(node: Expression): boolean {
  return node.kind === 'number' || (node.kind === 'negate' && node.operand.kind === 'number');
}
