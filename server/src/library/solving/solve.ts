// Answers `solve`: the roots of an equation, the edges of an inequality, or the solutions of several equations.
import { surveyCrossings } from '../../math/solving/crossings';
import { type Edge, edgesOf, rootsOf, type Solution } from '../../math/solving/solutions';
import type { Survey } from '../../math/solving/survey';
import { solveSystem, withKnownKinds } from '../../math/solving/systems';
import type { Context } from '../core/context';
import { counted } from '../core/plurals';
import { Problem } from '../core/problems';
import { list, quantity, record, type Value } from '../core/values';
import type { View } from '../core/view';
import { describeJump, holdsEverywhere, holdsOnStretch, jumpProblem, noSolution } from './failures';
import {
  type Claim,
  estimateOf,
  type OpenQuestion,
  pointAt,
  probeOf,
  type ComparedSides,
  sidesAt,
  surveyOf,
  valueAt,
} from './inquiry';
import { differenceIn, marginOf, steepDifferenceIn } from './measures';
import { edgesView, rootsView, systemView } from './search-view';

export function solve(inquiry: OpenQuestion, claim: Claim, context: Context): Value {
  const parts = claim.kind === 'and' ? conjunctsOf(claim) : [claim];
  const equations = parts.filter(isEquation);
  const others: Claim = { kind: 'and', claims: parts.filter((part) => !isEquation(part)) };
  const count = inquiry.unknowns.length;
  if (relationsIn(others).some(isEquation))
    throw new Problem(
      'invalid-argument',
      'Equations cannot be joined by or. Solve each on a line of its own.',
      { parameter: 'claim' },
    );
  if (equations.length === 0 && count === 1) return solveInequality(inquiry, claim, context);
  if (equations.length !== count) {
    const message = `${counted(count, 'unknown')} need${count === 1 ? 's' : ''} ${counted(count, 'equation')}, and this has ${equations.length}.${count > 1 ? ' Join equations with and.' : ''}`;
    throw new Problem('invalid-argument', message, { parameter: 'claim' });
  }
  // Inequalities beside the equations choose among the solutions.
  const isAllowed = (coordinates: readonly number[]) =>
    others.claims.length === 0 || (marginOf(sidesAt(inquiry, coordinates) ?? [], others)?.value ?? -1) > 0;
  return count === 1
    ? solveEquation(inquiry, equations[0], isAllowed, context)
    : solveEquations(inquiry, equations, isAllowed);
}

type Allowed = (coordinates: readonly number[]) => boolean;

function solveEquation(
  inquiry: OpenQuestion,
  equation: ComparedSides,
  isAllowed: Allowed,
  context: Context,
): Value {
  const survey = surveyed(inquiry, (sides) => differenceIn(sides, equation));
  const { roots: all, jumps, stretches } = rootsOf(survey);
  const search = { inquiry, survey, relations: [equation] };
  if (stretches.length > 0) throw holdsOnStretch(search, stretches[0], context.format);
  const roots = all.filter(({ x }) => isAllowed([x]));
  if (roots.length === 0 && all.length > 0) throw failsOtherClaims();
  if (roots.length === 0)
    throw jumps.length > 0
      ? jumpProblem(search, jumps[0], context.format)
      : noSolution(search, context.format);
  if (jumps.length > 0)
    context.inform(
      'doubtful-result',
      `There is also a jump, which is no solution: ${describeJump(search, jumps[0], context.format)}`,
    );
  return answer(inquiry, survey, roots, rootsView(search, roots));
}

function solveInequality(inquiry: OpenQuestion, claim: Claim, context: Context): Value {
  const relations = relationsIn(claim);
  const survey = surveyed(inquiry, (sides) => marginOf(sides, claim));
  const search = { inquiry, survey, relations };
  const isStrict = relations.length > 0 && relations.every(({ operator }) => !operator.endsWith('='));
  const edges: Edge[] = edgesOf(survey, isStrict);
  if (edges.length === 0) {
    if (survey.samples()[0].value < 0) throw noSolution(search, context.format);
    // A queue has no wait with too few servers, and the first number that it takes may be enough.
    const [lowest, highest] = survey.ends();
    if (lowest.isRefusal === highest.isRefusal) throw holdsEverywhere(search, context.format);
    edges.push({
      x: lowest.isRefusal ? lowest.x : highest.x,
      error: 0,
      opens: lowest.isRefusal,
      isExcluded: false,
    });
    context.inform(
      'doubtful-result',
      `This holds for every value of ${inquiry.unknowns[0].name} that the worksheet accepts, and this is the ${lowest.isRefusal ? 'least' : 'greatest'}.`,
    );
  }
  return answer(inquiry, survey, edges, edgesView(search, edges));
}

function solveEquations(inquiry: OpenQuestion, equations: ComparedSides[], isAllowed: Allowed): Value {
  const probe = probeOf(inquiry, (sides) => {
    const readings = equations.flatMap((equation) => steepDifferenceIn(sides, equation) ?? []);
    return readings.length === equations.length ? readings : undefined;
  });
  const regions = withKnownKinds(probe, inquiry.unknowns);
  if (!regions) throw inquiry.refusal();
  const all = solveSystem(probe, regions);
  const points = all.filter(({ coordinates }) => isAllowed(coordinates));
  if (points.length === 0 && all.length > 0) throw failsOtherClaims();
  if (points.length === 0) {
    const wholes = inquiry.unknowns
      .filter((_, axis) => regions[axis].isWhole)
      .map(({ name }) => ` with a whole ${name}`);
    throw new Problem(
      'not-converged',
      `No solution was found${wholes[0] ?? ''}. If there is one, say where to look, as in for ${inquiry.unknowns[0].name} between 0 and 10.`,
    );
  }
  const records = points.map(({ coordinates, errors }) => {
    inquiry.accept(pointAt(inquiry, coordinates));
    const isSimulated = probe(coordinates)?.some((reading) => reading.isSimulated) ?? false;
    const fields = inquiry.unknowns.map((unknown, axis) => [
      unknown.name,
      quantity(estimateOf(unknown, { x: coordinates[axis], error: errors[axis] }, isSimulated)),
    ]);
    return record(Object.fromEntries(fields));
  });
  const view = systemView(inquiry, equations, points, records);
  return records.length === 1 ? { ...records[0], view } : Object.assign(list(records), { view });
}

function surveyed(
  inquiry: OpenQuestion,
  measure: (sides: readonly Value[]) => ReturnType<typeof marginOf>,
): Survey {
  const survey = surveyOf(inquiry, (sides) => {
    const reading = measure(sides);
    return reading && [reading];
  });
  if (!surveyCrossings(survey)) throw inquiry.refusal();
  return survey;
}

function answer(inquiry: OpenQuestion, survey: Survey, solutions: readonly Solution[], view: View): Value {
  const [unknown] = inquiry.unknowns;
  const values = solutions.map((solution) => {
    inquiry.accept([valueAt(unknown, solution.x)]);
    return quantity(estimateOf(unknown, solution, survey.peek(solution.x)?.isSimulated ?? false));
  });
  return Object.assign(values.length === 1 ? values[0] : list(values), { view });
}

function failsOtherClaims(): Problem {
  return new Problem('undefined-result', 'No solution that was found meets the inequalities too.');
}

function isEquation(claim: Claim): claim is ComparedSides {
  return claim.kind === 'compare' && claim.operator === '==';
}

function conjunctsOf(claim: Claim): Claim[] {
  return claim.kind === 'and' ? claim.claims.flatMap(conjunctsOf) : [claim];
}

function relationsIn(claim: Claim): ComparedSides[] {
  if (claim.kind === 'truth') return [];
  return claim.kind === 'compare' ? [claim] : claim.claims.flatMap(relationsIn);
}
