import { MathError } from '../../errors';
import { Random } from '../../random';
import { mean } from '../../statistics/descriptive';
import { leavesOf, stepsOf, type Term, termsBelow } from '../terms/term';
import { Program } from './program';

/** Draws and operations in one trial. */
const MOST_TRIAL_STEPS = 100_000;
/** What a draw costs whose law changes from trial to trial, and one of several numbers that are drawn together. */
const SLOW_DRAW = { dependent: 8, component: 4 };
const PILOT_TRIALS = 64;

/** Draws and operations in one trial. It refuses past the limit. */
export function trialCost(terms: readonly Term[], known = new Map<Term, number>()): number {
  const costOfOne = (of: Term) => known.get(of) ?? known.set(of, trialCost([of], known)).get(of) ?? 0;
  let cost = terms.reduce((total, term) => total + stepsOf(term).length + 1, 0);
  for (const leaf of leavesOf(terms)) cost += leaf.kind === 'aggregate' ? leaf.count * costOfOne(leaf.of) : 1;
  for (const term of termsBelow(terms.filter(({ isModel }) => isModel))) {
    if (cost > MOST_TRIAL_STEPS) break;
    if (term.kind === 'compound') cost += typicalCount(term.operands[1]) * costOfOne(term.of);
    else if (term.kind === 'joint') cost += term.law.drawCost ?? 0;
    else if (term.kind === 'dependent' || term.kind === 'component') cost += SLOW_DRAW[term.kind];
  }
  if (cost <= MOST_TRIAL_STEPS) return cost;
  const message = `This is too large to compute exactly, and a simulated trial would take more than the limit of ${MOST_TRIAL_STEPS} steps. For a long sum, N(mean, sd) is close.`;
  throw new MathError('limit', message);
}

/** To the next power of 2, so that a small change in a parameter seldom changes the number of trials. */
function typicalCount(count: Term): number {
  const pilot = new Program([count], { random: new Random('pilot'), draws: PILOT_TRIALS });
  pilot.run(pilot.rows);
  return 2 ** Math.ceil(Math.log2(Math.max(1, mean(pilot.column(count)) || 1)));
}
