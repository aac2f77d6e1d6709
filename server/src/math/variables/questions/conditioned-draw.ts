// A new variable with the law that another has under a condition.
import type { Distribution } from '../../distributions/distribution';
import { MathError } from '../../errors';
import type { Method } from '../../estimate';
import type { Random } from '../../random';
import { asNumeric } from '../laws/approximate';
import { truncatedLaw } from '../laws/truncated';
import { binary, type Condition, constant, type JointLaw, type Variable } from '../model/expression';
import { componentsOf } from '../model/joint';
import { Axis, isInvertible } from '../numeric/axis';
import { regionsOf } from '../numeric/regions';
import { centred } from '../rewriting/centring';
import { reduce } from '../rewriting/reduce';
import { Program } from '../sampling/program';
import { trialCost } from '../sampling/trial-cost';
import { attempt, Effort } from '../terms/effort';
import { traitsOfVariable } from '../terms/normal-form';
import { rangeOf } from '../terms/range';
import type { Graph } from '../terms/graph';
import { areIndependent, type Term } from '../terms/term';
import { undefinedVariable } from '../terms/undefined';
import { computedLaw } from './law';
import { prepare } from './prepare';
import { conditionChance } from './probability';

/** Steps that may be spent on trials that fail the condition, for each one that meets it. */
const MOST_STEPS_FOR_ONE = 3000;

/** `method` is the best that the expressions may claim. */
export function conditionedDraw(variable: Variable, given: Condition, method: Method = 'exact'): Variable {
  const { graph, terms, given: written } = prepare([variable], given);
  const [term, statement] = reduce(graph, [terms[0], written], true);
  const marked = (law: Distribution) => (method === 'exact' ? law : asNumeric(law));
  if (term.kind === 'source' && areIndependent(term, statement)) {
    conditionChance(graph, statement);
    return { kind: 'source', distribution: marked(term.law) };
  }
  const truncated = asTruncated(graph, centred(graph, [term, statement]), marked);
  if (truncated) return truncated;
  // Asking for the law refuses a condition that cannot hold, here where it is written.
  const isComputed = computedLaw(variable, given) !== undefined;
  const traits = { values: traitsOfVariable(variable).values, support: boundsOf() };
  const law: JointLaw = {
    title: 'Conditioned',
    traits: () => traits,
    // A computed law serves one question only.
    marginal() {
      const found = isComputed ? computedLaw(variable, given) : undefined;
      return found && marked(found);
    },
    draw: (_, count, random) => [byRejection(variable, given, count, random)],
  };
  return componentsOf(law, 1)[0];

  /** The term's range, less what the condition's own bounds on it rule out. */
  function boundsOf(): Distribution['support'] {
    const { min, max } = rangeOf(term);
    const tests = (statement.kind === 'and' ? statement.operands : [statement])
      .filter((test) => test.kind === 'compare')
      .filter((test) => test.operands[0] === term);
    const bounds = (sign: string) =>
      tests.filter(({ operator }) => operator.startsWith(sign)).map(({ threshold }) => threshold);
    return { min: Math.max(min, ...bounds('>')), max: Math.min(max, ...bounds('<')) };
  }
}

/** Where the term is a multiple of one source, plus a number, and the statement keeps one stretch of that source. */
function asTruncated(
  graph: Graph,
  [term, statement]: readonly Term[],
  marked: (law: Distribution) => Distribution,
): Variable | undefined {
  const isAffine = term.kind === 'linear' && term.operands.length === 1;
  const source = isAffine ? term.operands[0] : term;
  const isAlone = statement.leaves.size === 1 && statement.leaves.has(source);
  if (source.kind !== 'source' || !isAlone || !isInvertible(statement, source)) return undefined;
  const regions = attempt(() => regionsOf(new Axis(graph, source, new Effort()), statement));
  const kept = regions?.filter(({ truth }) => truth !== 0);
  const law =
    kept?.length === 1 && kept[0].truth === 1 && truncatedLaw(source.law, kept[0].low, kept[0].high);
  if (!law) return undefined;
  const drawn: Variable = { kind: 'source', distribution: marked(law) };
  return isAffine
    ? binary('+', binary('*', constant(term.coefficients[0]), drawn), constant(term.constant))
    : drawn;
}

function byRejection(variable: Variable, given: Condition, count: number, random: Random): Float64Array {
  const {
    terms: [term],
    given: statement,
  } = prepare([variable], given);
  const program = new Program([term, statement], { random, draws: Math.max(2 * count, 2048), given: [] });
  const [values, truths] = [program.column(term), program.column(statement)];
  const cost = trialCost([term, statement]);
  const result = new Float64Array(count);
  for (let [kept, trials] = [0, 0]; kept < count; trials += program.rows) {
    if (trials * cost > MOST_STEPS_FOR_ONE * (kept + 100) && trials > 10 * kept) {
      const message = `This variable can only be simulated, and its condition held in only ${kept} of ${trials} trials. Try a likelier condition.`;
      throw new MathError('not-converged', message);
    }
    program.run(program.rows);
    for (let row = 0; row < program.rows && kept < count; row++) {
      if (truths[row] === 0) continue;
      if (Number.isNaN(truths[row] + (result[kept++] = values[row])))
        throw undefinedVariable(term, statement);
    }
  }
  return result;
}
