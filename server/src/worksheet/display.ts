// What a line shows. The lens, the hover, the panel and the command line all take their text from here.
import { Formatter } from '../library/core/formatter';
import { asNumber, isKind, type Value } from '../library/core/values';
import { formatterFor, textOf } from '../library/display/views';
import type { Method } from '../math/estimate';
import type { Expression, Statement } from '../syntax/tree';
import type { Done } from './entry';

const FIGURES_WITHOUT_ERROR = 3;

/** A number that was computed from a simulated one has lost its standard error, and must not look exact. */
export function shownText(value: Value, method: Method, figures: number | undefined): string {
  const number = isKind(value, 'record') ? undefined : asNumber(value);
  const knowsItsError = isKind(value, 'quantity') && value.method === 'simulated';
  if (method !== 'simulated' || number === undefined || knowsItsError || Number.isInteger(number)) {
    return textOf(value, formatterFor(value, figures));
  }
  return `≈ ${textOf(value, new Formatter(Math.min(FIGURES_WITHOUT_ERROR, figures ?? Infinity)))}`;
}

/** Beside a table, a chart or a forecast, "exact" would read as a claim about the world. */
export function methodWorthSaying({ value, method }: { value: Value; method: Method }): Method | undefined {
  return method !== 'exact' || asNumber(value) !== undefined ? method : undefined;
}

/** A change of `set sigfigs` shows a kept result anew, without computing it again. */
export function textOfOutcome(done: Done, figures: number | undefined): string {
  if (done.shown.figures !== figures)
    done.shown = { figures, text: shownText(done.value, done.method, figures) };
  return done.shown.text;
}

/** Whether a statement's result would only repeat it, as that of `n = 20` would. */
export function echoes(tree: Statement): boolean {
  if (tree.kind === 'function' || tree.kind === 'relation' || tree.kind === 'set') return true;
  return tree.kind !== 'assert' && isLiteral(tree.value);
}

function isLiteral(node: Expression): boolean {
  if (node.kind === 'list') return node.items.every(isLiteral);
  if (node.kind === 'negate') return node.operand.kind === 'number';
  return node.kind === 'number' || node.kind === 'text' || node.kind === 'truth';
}
