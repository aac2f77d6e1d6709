// A question under observations, as a question about the posterior. What was learnt about is replaced by new
// variables, and every other draw stays, which makes it a prediction.
import { weakerMethod } from '../estimate';
import { nearestFinite } from '../precision';
import { truncatedFamily } from '../variables/laws/truncated';
import { substitute } from '../variables/model/copy';
import {
  type Condition,
  conjunction,
  constant,
  type Expression,
  type Variable,
} from '../variables/model/expression';
import type { ModelQuestion, Resolution } from '../variables/model/resolution';
import { isDraw, lookUp, partsOf, postOrder } from '../variables/model/walk';
import { groupBy } from '../variables/terms/term';
import { type NumericFormula, dependenciesOf, type Unknown, unknownsIn } from './formulas/formula';
import { isWrittenOut, variableOf } from './model/translate';
import type { Censoring } from './model/model';
import type { Observation } from './model/observation';
import { resolveNetwork } from './networks';
import type { Learnt } from './posterior';
import { type Plan, type Study, studyOf } from './study';

/** Each group holds observations that are linked to each other, and to no other group's. */
export function resolve(
  question: ModelQuestion,
  groups: readonly (readonly Observation[])[],
): Resolution | undefined {
  if (groups.length === 0) return resolveNetwork(question);
  const studies = groups.map(studyOf);
  const network = studies.length === 1 ? resolveNetwork(question, studies[0]) : undefined;
  if (network) return { ...network, isPosterior: true };

  const plans = studies.map((study) => ({ study, plan: study.plan() }));
  const events = plans.flatMap(({ plan }) => plan.events);
  const expressions = [conjunction([question.given, ...events]), ...question.roots];
  const replacements = new Map<Expression, Expression>();
  const learnt = plans.flatMap(({ study, plan }) =>
    replaceDraws(expressions, study, plan, replacements, question.purpose === 'law'),
  );
  const [given, ...roots] = substitute(expressions, replacements);
  const relativeError = learnt.reduce((total, part) => total + (part.relativeError ?? 0), 0);
  return {
    roots,
    given: given as Condition,
    method: learnt.map(({ method }) => method).reduce(weakerMethod, 'exact'),
    relativeError: relativeError || undefined,
    working: (writer) => [
      ...learnt.flatMap(({ working }) => working?.(writer) ?? []),
      ...(events.length > 0 ? [`Observed: ${writer.expression(conjunction(events))}`] : []),
    ],
    notes: learnt.flatMap(({ notes }) => notes ?? []),
    warnings: learnt.flatMap(({ warnings }) => warnings ?? []),
    isPosterior: true,
  };
}

/** Adds to `replacements` what becomes of each draw that the study has learnt about. */
function replaceDraws(
  expressions: readonly Expression[],
  study: Study,
  plan: Plan,
  replacements: Map<Expression, Expression>,
  wantsLaw: boolean,
): Learnt[] {
  const { translator, pinned, censored } = study.model;
  const formulas = new Map<Variable, readonly NumericFormula[]>();
  const isLearnt = (node: Expression): boolean => {
    if (
      !isDraw(node) ||
      !study.observations.some(({ subjects }) => subjects.has(node.kind === 'component' ? node.draw : node))
    )
      return false;
    const draw = node as Variable;
    const parts = censored.get(draw)?.law.parameters ?? [translator.formulaOf(draw)];
    const isFixed = pinned.has(draw) || censored.has(draw) || isWrittenOut(draw);
    if (isFixed || unknownsIn(parts).some(plan.posteriorOf)) formulas.set(draw, parts);
    return formulas.has(draw);
  };
  const nodes = postOrder(expressions, (node) => (isLearnt(node) ? [] : partsOf(node)));
  const isFurtherDraw = (node: Variable) => censored.has(node) || (isDraw(node) && !formulas.has(node));
  const isPredicting = wantsLaw && (nodes as Variable[]).some(isFurtherDraw);

  // A pinned draw may be a formula of draws that are only predicted, and those are found through their parameters.
  const needed = postOrder([...formulas.values()].flat(), (part) =>
    part.kind === 'unknown' && plan.posteriorOf(part) ? [] : dependenciesOf(part),
  );
  const asked = needed.filter(
    (part): part is Unknown => part.kind === 'unknown' && plan.posteriorOf(part) !== undefined,
  );
  const known = new Map<NumericFormula, Variable>();
  const learnt = groupBy(asked, plan.posteriorOf).flatMap((unknowns) => {
    const part = plan.posteriorOf(unknowns[0])?.(unknowns, isPredicting);
    part?.variables.forEach((variable, index) => known.set(unknowns[index], variable));
    return part ?? [];
  });
  const written = (formula: NumericFormula): Variable => variableOf(formula, predicted, known);
  const predicted = ({ prior, draw }: Unknown): Variable => {
    if (!draw) throw new Error('An unknown of a question has no draw.');
    if (draw.kind !== 'dependent' || !prior) return draw;
    replacements.set(draw, { ...draw, parameters: prior.parameters.map(written) });
    return lookUp(replacements, draw) as Variable;
  };
  for (const [draw, parts] of formulas) {
    const range = censored.get(draw);
    const parameters = parts.map(written);
    replacements.set(draw, range ? drawWithin(range, parameters) : parameters[0]);
  }
  return learnt;
}

/** Both ends belong to a truncation, and `low` does not to a censoring. */
function drawWithin({ law: { family }, low, high }: Censoring, parameters: Variable[]): Variable {
  const ends = [family.discrete ? Math.floor(low) + 1 : low, high].map(nearestFinite).map(constant);
  return { kind: 'dependent', family: truncatedFamily(family), parameters: [...parameters, ...ends] };
}
