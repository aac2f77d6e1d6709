// A random parameter must never leave its domain, or the model would have no meaning some of the time.
import type { Domain } from '../../math/distributions/distribution';
import { MathError } from '../../math/errors';
import { Random } from '../../math/random';
import {
  ALWAYS,
  binary,
  type Comparison,
  type Condition,
  constant,
  type Variable,
} from '../../math/variables/model/expression';
import { probabilityOf } from '../../math/variables/questions/probability';
import { Graph } from '../../math/variables/terms/graph';
import { toTerms } from '../../math/variables/terms/normal-form';
import { isAtomless, isCountable, isWhole, rangeOf } from '../../math/variables/terms/range';
import type { Context } from '../core/context';
import { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';

/** How a variable leaves a domain. */
type Fault = { kind: 'below' | 'above'; chance: number } | { kind: 'fraction' };

/** A list of variables often shares a parameter, which is then looked into only once. */
const knownFaults = new WeakMap<Variable, Map<Domain, Fault | undefined>>();

export function requireInDomain(amount: Variable, domain: Domain, context: Context, parameter: string): void {
  const fault = faultOf(amount, domain);
  if (!fault) return;
  const text = context.sourceOf(parameter)?.trim() ?? 'X';
  const rule = `${context.spell(parameter)} must be ${domain.expected}`;
  const { min, max, excludesMin, whole } = domain;
  const isList = text.startsWith('[');
  const mendBy = (replace: string) => ({
    parameter,
    fixes: isList ? [] : [{ title: `Change to ${replace}`, replace }],
  });
  const subject = isList ? 'X' : text;
  if (fault.kind === 'fraction') {
    const message = `${rule}, but this random variable takes other values too. Round it, as in round(${subject}).`;
    throw new Problem('invalid-argument', message, mendBy(`round(${subject})`));
  }
  const least = excludesMin && (whole || isWhole(termOf(amount))) ? min + 1 : min;
  const replace = `truncate(${subject}, ${least}, ${max === Infinity ? 'inf' : max})`;
  const where = fault.kind === 'above' ? `above ${max}` : excludesMin ? `${min} or less` : `below ${min}`;
  // Truncation keeps the ends of its range, so it does not take away a lump of chance at one of them.
  const isMended = least > min || !excludesMin || isAtomless(termOf(amount));
  const mend = isMended
    ? `Keep it in range with ${replace}, or choose a distribution that stays there.`
    : `Use truncate with a lower end above ${min}, or choose a distribution that stays in range.`;
  throw new Problem(
    'invalid-argument',
    `${rule}, but this random variable can be ${where}${withChance(fault.chance)}. ${mend}`,
    isMended ? mendBy(replace) : { parameter },
  );
}

const NOT_BELOW: Domain = { min: 0, max: Infinity, expected: 'at least' };
const ABOVE: Domain = { ...NOT_BELOW, excludesMin: true, expected: 'greater than' };

type Named = readonly [name: string, amount: number | Variable];

/** For parameters such as the two ends of a range. Two numbers are left to the family, which words their fault. */
export function requireOrder([lowName, low]: Named, order: '<' | '<=', [highName, high]: Named): void {
  if (typeof low === 'number' && typeof high === 'number') return;
  const [from, to] = [low, high].map((amount) => (typeof amount === 'number' ? constant(amount) : amount));
  const domain = order === '<' ? ABOVE : NOT_BELOW;
  const fault = faultOf(binary('-', to, from), domain);
  if (!fault || fault.kind === 'fraction') return;
  throw new Problem(
    'invalid-argument',
    `${highName} must always be ${domain.expected} ${lowName}, but it can fail to be${withChance(fault.chance)}. ` +
      'Keep them apart with truncate, or write one as the other plus an amount that is positive.',
    { parameter: typeof high === 'number' ? lowName : highName },
  );
}

export function staysIn(amount: Variable, domain: Domain): boolean {
  return faultOf(amount, domain) === undefined;
}

function faultOf(amount: Variable, domain: Domain): Fault | undefined {
  if (domain.min === -Infinity && domain.max === Infinity && !domain.whole) return undefined;
  const known = knownFaults.get(amount) ?? new Map<Domain, Fault | undefined>();
  if (!known.has(domain)) knownFaults.set(amount, known.set(domain, findFault(amount, domain)));
  return known.get(domain);
}

/** The variable's form settles most cases. Its range may be too wide, though, so a fault needs a chance above 0. */
function findFault(amount: Variable, { min, max, excludesMin, whole }: Domain): Fault | undefined {
  const term = termOf(amount);
  const chanceThat = (operator: Comparison, right: Variable) =>
    chanceIfPossible({ kind: 'compare', operator, left: amount, right });
  if (whole && !isWhole(term)) {
    const floor: Variable = { kind: 'unary', operator: 'floor', operand: amount };
    if (!isCountable(term) || chanceThat('!=', floor) !== undefined) return { kind: 'fraction' };
  }
  const range = rangeOf(term);
  const mayBeBelow = range.min < min || (range.min === min && excludesMin && !isAtomless(term));
  const below = mayBeBelow ? chanceThat(excludesMin ? '<=' : '<', constant(min)) : undefined;
  if (below !== undefined) return { kind: 'below', chance: below };
  const above = range.max > max ? chanceThat('>', constant(max)) : undefined;
  return above === undefined ? undefined : { kind: 'above', chance: above };
}

/** Nothing where the event is not seen to happen. The family still refuses any bad value that a question meets. */
function chanceIfPossible(event: Condition): number | undefined {
  try {
    const { value, error = 0, method, uncertain } = probabilityOf(event, ALWAYS, () => new Random('domain'));
    return value > (method === 'numeric' ? error : 0) || (method === 'exact' && uncertain)
      ? value
      : undefined;
  } catch (error) {
    if (error instanceof MathError) return undefined;
    throw error;
  }
}

function termOf(amount: Variable) {
  return toTerms(new Graph(), [amount])[0];
}

function withChance(chance: number): string {
  return chance > 0 ? `, with probability ${new Formatter(2).number(chance)}` : '';
}
