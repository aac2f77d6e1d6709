import { MathError } from '../../errors';
import { type Estimate, weakerMethod } from '../../estimate';
import type { Random } from '../../random';
import type { Condition } from '../model/expression';
import { withinFarTail } from '../rewriting/far-tail';
import type { Graph } from '../terms/graph';
import { settle, settleByRange } from '../terms/settle';
import { prepare, withoutNullEvents } from './prepare';
import { computeMean } from '../rewriting/compute';
import { probeAnalytic } from '../terms/range';
import { reduce } from '../rewriting/reduce';
import { sampleChance } from '../sampling/sample-estimates';
import { simulate } from '../sampling/simulation';
import { holds, independentGroups, type Term } from '../terms/term';
import { undefinedVariable } from '../terms/undefined';

export interface EventChance extends Estimate {
  /** The event asks whether a continuous variable equals a value, which it never does. */
  equatesContinuous: boolean;
}

/** Below this a double has lost digits, and sums and integrals have left out as much. */
const LEAST_RELIABLE = 1e-290;

/** P(event | given), with its complement. `random` is called only if nothing but simulation is left. */
export function probabilityOf(event: Condition, given: Condition, random: () => Random): EventChance {
  const { graph, terms, given: statement } = prepare([event], given);
  const asked = withoutIdentities(graph, terms[0]);
  const settled = withoutNullEvents(graph, asked);
  const reduced = reduce(graph, [settled, statement]);
  const [condition, question] = withinFarTail(graph, reduced.toReversed());
  const estimate =
    computeChance(graph, question, condition) ?? lastResort(graph, question, condition, random);
  return { ...estimate, equatesContinuous: settled !== asked };
}

/** P(given), if it can be computed. It throws if nothing can be conditioned on it. */
export function conditionChance(graph: Graph, given: Term): Estimate | undefined {
  const chance = definedMean(graph, given);
  if (chance) checkCondition(chance.value, chance.error);
  return chance;
}

export function definedMean(graph: Graph, statement: Term, weight?: Term): Estimate | undefined {
  const result = computeMean(graph, statement, weight);
  if (Number.isNaN(result?.value)) throw undefinedVariable(statement, weight ?? statement);
  return result;
}

/** Settles each comparison whose sides differ by a constant, which rounding would otherwise decide at random. */
function withoutIdentities(graph: Graph, statement: Term): Term {
  return settle(graph, statement, ({ operator, operands: [term], threshold }) => {
    const sharesSources = independentGroups(term.operands).length < term.operands.length;
    const constant = sharesSources ? probeAnalytic(term)?.constant : undefined;
    return constant === undefined ? undefined : holds(operator, constant, threshold);
  });
}

/** Simulation could never tell an impossible event from a rare one, so the variables' ranges are asked first. */
function lastResort(graph: Graph, event: Term, given: Term, random: () => Random): Estimate {
  const [question, condition] = [event, given].map((statement) => settleByRange(graph, statement));
  conditionChance(graph, condition);
  const isSimpler = question !== event || condition !== given;
  const computed = isSimpler ? computeChance(graph, question, condition) : undefined;
  return computed ?? sampleChance(simulate([question], condition, random()));
}

/** Each side is a sum of positive terms of its own, so that the smaller keeps its digits. */
function computeChance(graph: Graph, event: Term, given: Term): Estimate | undefined {
  const isConditional = given !== graph.constant(1);
  const yes = definedMean(graph, graph.logical('and', [event, given]));
  if (!yes) return undefined;
  const needsOtherSide = isConditional || yes.value > 0.5;
  const no = needsOtherSide
    ? definedMean(graph, graph.logical('and', [graph.not(event), given]))
    : { ...yes, value: 1 - yes.value };
  if (!no) return undefined;
  const total = isConditional ? yes.value + no.value : 1;
  checkCondition(total, isConditional ? (yes.error ?? 0) + (no.error ?? 0) : 0);

  const [smaller, larger] = yes.value <= no.value ? [yes, no] : [no, yes];
  const share = (side: Estimate) => (side.value < 1e-307 ? 0 : Math.min(1, side.value / total));
  const isTooSmall = smaller.value > 0 && smaller.value < 1e-307;
  if (isTooSmall && total < 1e-7) throw tooUnlikely();
  const [least, most] = [
    share(smaller),
    share(smaller) < 1e-3 || larger.error ? 1 - share(smaller) : share(larger),
  ];
  const method = weakerMethod(yes.method, no.method);
  const error = ((smaller.error ?? 0) + (isConditional ? least * (larger.error ?? 0) : 0)) / total;
  return {
    value: smaller === yes ? least : most,
    complement: smaller === yes ? most : least,
    method,
    error: method === 'numeric' && (least > 0 || error > 1e-300) ? error : undefined,
    uncertain: smaller.value > 0 || error > 1e-300,
  };
}

function checkCondition(chance: number, error = 0): void {
  if (error > LEAST_RELIABLE && error > chance / 10) {
    const message = `The chance of the condition is known only to within ${error.toPrecision(1)}, and is too small for that. Try a likelier condition.`;
    throw new MathError('not-converged', message);
  }
  if (chance === 0) {
    throw new MathError(
      'impossible-condition',
      'The condition can never hold, so nothing can be given it. Check its bounds.',
    );
  }
  if (chance < LEAST_RELIABLE) throw tooUnlikely();
}

function tooUnlikely(): MathError {
  return new MathError(
    'limit',
    `This needs a probability below ${LEAST_RELIABLE}, too small to compute with. Try a likelier condition.`,
  );
}
