// Says why a search has no answer.
import type { Bracket } from '../../math/solving/crossings';
import { shortestNear } from '../../math/solving/survey';
import { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { sidesAt, valueAt } from './inquiry';
import {
  sideNumber,
  ordinarySamples,
  placeText,
  rangeText,
  rolesOf,
  type FinishedSearch,
  sideText,
} from './search';

const brief = ({ significantFigures }: Formatter) => new Formatter(Math.min(6, significantFigures));

/** For `in 0..1`, which is only 0 and 1. */
export function allBetween(name: string): string {
  return `For all the numbers in between, write for ${name} between 0 and 1.`;
}

export function noSolution(search: FinishedSearch, format: Formatter): Problem {
  const { inquiry, survey } = search;
  const [side] = rolesOf(search).moving;
  const seen = ordinarySamples(survey).map(({ x }) => ({
    x,
    y: sideNumber(sidesAt(inquiry, [x]), side) ?? NaN,
  }));
  seen.sort((first, second) => first.y - second.y);
  const [least, most] = [seen[0], seen[seen.length - 1]].map(({ x }) =>
    sideText(search, x, side, brief(format)),
  );
  const { name, low, high, choices } = inquiry.unknowns[0];
  const values = least === most ? `is always ${least}` : `runs from ${least} to ${most}`;
  const range = rangeText(search, brief(format));
  const found =
    side === undefined ? `It is false for ${range}.` : `For ${range}, ${inquiry.labels[side]} ${values}.`;
  return new Problem(
    'undefined-result',
    `No solution was found. ${found}${survey.isWhole && !choices && low === 0 && high === 1 ? ` ${allBetween(name)}` : ''}`,
  );
}

export function describeJump(search: FinishedSearch, [before, after]: Bracket, format: Formatter): string {
  const short = brief(format);
  const [side] = rolesOf(search).moving;
  const [from, to] = [before, after].map(({ x }) => sideText(search, x, side, short));
  const label = search.inquiry.labels[side];
  if (search.survey.isWhole)
    return `${label} jumps from ${from} at ${placeText(search, before.x, short)} to ${to} at ${placeText(search, after.x, short)}.`;
  const x = shortestNear(before.x, Math.max(1e-12 * Math.abs(before.x), 2 * (after.x - before.x)));
  const isPole = Math.min(Math.abs(before.value), Math.abs(after.value)) > 1e12;
  return `${label} ${isPole ? 'has no bound' : `jumps from ${from} to ${to}`} at ${placeText(search, x, format)}.`;
}

export function jumpProblem(search: FinishedSearch, jump: Bracket, format: Formatter): Problem {
  const { name, low, high, choices } = search.inquiry.unknowns[0];
  const mend =
    low === 0 && high === 1 && search.survey.isWhole && !choices
      ? allBetween(name)
      : 'For the value on one side of the jump, write >= or <=.';
  const fixes = ['>=', '<='].map((replace) => ({ title: `Change to ${replace}`, replace }));
  const isPlain = search.inquiry.labels.length === 2;
  return new Problem(
    'undefined-result',
    `No value meets this exactly: ${describeJump(search, jump, format)} ${mend}`,
    isPlain ? { parameter: 'sign', fixes } : {},
  );
}

export function holdsOnStretch(
  search: FinishedSearch,
  stretch: readonly number[],
  format: Formatter,
): Problem {
  const [unknown] = search.inquiry.unknowns;
  const [low, high] = stretch.map((x) => brief(format).number(valueAt(unknown, x)));
  return new Problem(
    'undefined-result',
    `This holds for every ${unknown.name} from ${low} to ${high}, so it has no single solution. For an edge, write >= or <=.`,
  );
}

export function holdsEverywhere(search: FinishedSearch, format: Formatter): Problem {
  return new Problem(
    'undefined-result',
    `This holds wherever it was tried, for ${rangeText(search, brief(format))}, so it has no edge there.`,
  );
}
