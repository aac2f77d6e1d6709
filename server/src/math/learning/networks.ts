// Questions about discrete variables, answered whole by variable elimination, with their conditions as evidence.
import { MathError } from '../errors';
import { substitute } from '../variables/model/copy';
import {
  ALWAYS,
  constant,
  described,
  type Expression,
  labelsOf,
  named,
  nameOf,
  type Variable,
} from '../variables/model/expression';
import type { ModelQuestion, Resolution } from '../variables/model/resolution';
import { isDraw, partsOf, postOrder } from '../variables/model/walk';
import { byElimination } from './exact/finite';
import { ancestorsOf } from './formulas/formula';
import { apply, REQUIRE } from './formulas/operations';
import { isNamed, resemblesNetwork } from './model/observation';
import { conjunctsOf } from './model/pins';
import { Translator } from './model/translate';
import type { Study } from './study';

/** Up to this many named variables keep their names in the working. More would make too large a table. */
const MOST_NAMED = 4;

/** Nothing unless it is a network, or has both data and events, which the other methods would take in two steps. */
export function resolveNetwork({ roots, given }: ModelQuestion, study?: Study): Resolution | undefined {
  const { events = [], blocks = [] } = study?.model ?? {};
  if (!resemblesNetwork([...roots, given, ...events]) && (events.length === 0 || blocks.length === 0))
    return undefined;
  if (study && !study.isDiscrete()) return undefined;
  const translator = study?.model.translator.extended() ?? new Translator();
  const evidence = conjunctsOf(given).map((condition) => apply(REQUIRE, translator.formulaOf(condition)));
  const logFactors = [...(study?.logFactors() ?? []), ...evidence];
  const unknowns = ancestorsOf([...logFactors, ...roots.map((root) => translator.formulaOf(root))]);
  if (unknowns.some(({ prior }) => prior?.family.discrete === false)) return undefined;

  const outermost = postOrder(roots, (node) => (isNamed(node) ? [] : partsOf(node)));
  const names = outermost.filter(isNamed);
  const isOfNames = names.length <= MOST_NAMED && !outermost.some((node) => isDraw(node) && !isNamed(node));
  for (const asked of isOfNames ? [names, roots] : [roots]) {
    const learnt = unlessImpossible(given !== ALWAYS, () =>
      byElimination(
        asked.map((node) => translator.formulaOf(node)),
        logFactors,
      ),
    );
    if (!learnt) continue;
    const replacements = new Map(asked.map((node, index) => [node, standIn(node, learnt.variables[index])]));
    return {
      roots: substitute(roots, replacements),
      given: ALWAYS,
      method: 'exact',
      working: learnt.working,
    };
  }
  return undefined;
}

function unlessImpossible<Result>(hasCondition: boolean, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!hasCondition || !(error instanceof MathError) || error.code !== 'impossible-condition') throw error;
    throw new MathError(
      'impossible-condition',
      'The condition cannot happen, so nothing has a probability given it.',
    );
  }
}

/** The new variable in the old one's role: under its name, with its texts, or as a statement that is 1 or 0. */
function standIn(node: Expression, variable: Variable): Expression {
  if (['truth', 'compare', 'not', 'and', 'or'].includes(node.kind))
    return { kind: 'compare', operator: '==', left: variable, right: constant(1) };
  const [name, labels] = [nameOf(node as Variable), labelsOf(node as Variable)];
  const shown = labels ? described(variable, { labels }) : variable;
  return name === undefined ? shown : named(shown, name);
}
