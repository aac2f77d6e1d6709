// Finds the numbers in a statement that the bounds of its shaded event come from, so that they can be dragged.
import { asNumber } from '../../library/core/values';
import type { BoundHandle, Chart } from '../../protocol';
import { textRangeOf } from '../../syntax/positions';
import type { Expression } from '../../syntax/tree';
import { descendants, expressionsOf } from '../../syntax/walk';
import type { Line } from '../../worksheet/worksheet';

/** A plain number that is compared with `factor` times the charted variable, plus `offset`. */
interface Candidate extends Scaling {
  node: Expression;
  value: number;
}

interface Scaling {
  factor: number;
  offset: number;
}

type NumberOf = (node: Expression) => number | undefined;

const UNSCALED = { factor: 1, offset: 0 };

/** A bound can be dragged where exactly one plain number in the statement gives it. */
export function handlesOf({ statement, entry: { outcome } }: Line, chart: Chart | undefined): BoundHandle[] {
  if (chart?.kind !== 'xy' || outcome.status !== 'done') return [];
  const numberOf: NumberOf = (node) => asNumber(outcome.parts.get(node)?.value ?? '');
  const candidates = descendants(expressionsOf(statement.tree)).flatMap((node) =>
    candidatesIn(node, numberOf),
  );
  return (chart.bounds ?? []).flatMap((bound): BoundHandle[] => {
    const gives = ({ value, factor, offset }: Candidate) =>
      Math.abs((value - offset) / factor - bound.value) <= 1e-12 * Math.abs(bound.value);
    const matches = candidates.filter(gives);
    if (new Set(matches.map(({ node }) => node)).size !== 1) return [];
    const [{ node, value, factor, offset }] = matches;
    const isScaled = factor !== 1 || offset !== 0;
    const text = statement.source.slice(node.start, node.end);
    return [
      {
        ...bound,
        text,
        range: textRangeOf(statement, node),
        ...(isScaled && { written: { value, factor } }),
      },
    ];
  });
}

/** A bound may be written beside a comparison's sign, or as the point of a tail. */
function candidatesIn(node: Expression, numberOf: NumberOf): Candidate[] {
  const candidates = (side: Expression, scalings: Scaling[]) => {
    const value = isPlainNumber(side) ? numberOf(side) : undefined;
    return value === undefined ? [] : scalings.map((scaling) => ({ node: side, value, ...scaling }));
  };
  if (node.kind === 'call' && ['cdf', 'sf'].includes(node.name.text))
    return node.arguments.slice(1).flatMap(({ value }) => candidates(value, [UNSCALED]));
  if (node.kind !== 'comparison') return [];
  const subject = node.operands.find((side) => numberOf(side) === undefined);
  const scalings = subject ? [UNSCALED, scalingOf(subject, numberOf)] : [UNSCALED];
  return node.operands.flatMap((side) => candidates(side, scalings));
}

/** Peels the sums and products with numbers off an expression such as `(X - 100) / 15`. */
function scalingOf(node: Expression, numberOf: NumberOf): Scaling {
  if (node.kind === 'group') return scalingOf(node.operand, numberOf);
  if (node.kind === 'negate') {
    const { factor, offset } = scalingOf(node.operand, numberOf);
    return { factor: -factor, offset: -offset };
  }
  if (node.kind !== 'arithmetic') return UNSCALED;
  if (node.operands.filter((operand) => numberOf(operand) === undefined).length > 1) return UNSCALED;
  const [first, ...rest] = node.operands.map((operand) => {
    const number = numberOf(operand);
    return number === undefined ? scalingOf(operand, numberOf) : { factor: 0, offset: number };
  });
  return rest.reduce((left, right, index) => combined(left, node.operators[index], right), first);
}

/** One of the two has a factor of 0. What is not linear gives NaN, which matches no bound. */
function combined(left: Scaling, operator: string, right: Scaling): Scaling {
  const sign = { '+': 1, '-': -1 }[operator];
  if (sign) return { factor: left.factor + sign * right.factor, offset: left.offset + sign * right.offset };
  if (operator === '*')
    return {
      factor: left.factor * right.offset + left.offset * right.factor,
      offset: left.offset * right.offset,
    };
  const divisor = operator === '/' && right.factor === 0 ? right.offset : NaN;
  return { factor: left.factor / divisor, offset: left.offset / divisor };
}

function isPlainNumber(node: Expression): boolean {
  return node.kind === 'number' || (node.kind === 'negate' && node.operand.kind === 'number');
}
