// Other ways to put a question, which need fewer dimensions of quadrature than it has continuous sources.
import type { Distribution } from '../../distributions/distribution';
import { finite } from '../../distributions/finite';
import type { Comparison } from '../model/expression';
import { postOrder } from '../model/walk';
import { Axis, isInvertible } from '../numeric/axis';
import { piecesOf } from '../terms/settle';
import type { Question } from '../numeric/plan';
import { massOf, stretches, TOO_SMALL } from '../numeric/regions';
import { attempt, Effort, OutOfReach } from '../terms/effort';
import type { Graph, WeightedTerm } from '../terms/graph';
import { groupBy, isExtreme, leavesOf, type Source, type Term, termsBelow } from '../terms/term';

const MOST_CELLS = 64;
const MOST_CASES = 64;
const MOST_COMPARISONS = 2000;

export function termsOfQuestion({ statement, weight }: Question): Term[] {
  return weight ? [statement, weight] : [statement];
}

/** A continuous source that is only ever compared with numbers is as good as a choice among the cells between them. */
export function withCells(graph: Graph, question: Question): Question {
  const roots = termsOfQuestion(question);
  if (leavesOf(roots).size < 2 || roots.every(({ discrete }) => discrete)) return question;
  const isTest = (term: Term) => term.kind === 'compare' && term.leaves.size === 1;
  const reached = new Set(postOrder(roots, (term) => (isTest(term) ? [] : term.operands)));
  const tests = [...reached].filter((term) => isTest(term) && !term.discrete);
  const replacements = new Map<Term, Term>();
  for (const group of groupBy(tests, ({ leaves }) => [...leaves][0])) {
    const [source] = group[0].leaves;
    const law = reached.has(source) ? undefined : attempt(() => cellLaw(graph, source as Source, group));
    if (law) replacements.set(source, graph.source(law));
  }
  return replaced(graph, question, replacements);
}

/** Its outcomes are one point from each cell. */
function cellLaw(graph: Graph, source: Source, tests: readonly Term[]): Distribution | undefined {
  if (!tests.every((test) => isInvertible(test, source))) return undefined;
  const axis = new Axis(graph, source, new Effort());
  const cuts = tests.flatMap((test) => axis.crossings(test));
  const cells = stretches(source.law, cuts);
  if (cells.length > MOST_CELLS) return undefined;
  const points = cells.map(([, , inside]) => inside);
  const masses = cells.map(([low, high]) => Math.max(massOf(source.law, { low, high }), TOO_SMALL));
  const isDefined = points.every((x) => tests.every((test) => !Number.isNaN(axis.valueAt(test, x))));
  return isDefined ? { ...finite(points, masses), method: source.law.method } : undefined;
}

/** Questions that add up to this one. In each, a mixture has only the branch that its discrete condition picks. */
export function splitMixtures(graph: Graph, question: Question): Question[] {
  const cases = [question];
  for (let index = 0; index < cases.length;) {
    const roots = termsOfQuestion(cases[index]);
    const hasSeveral = [...leavesOf(roots)].filter(({ discrete }) => !discrete).length > 1;
    const isMixture = (term: Term) => term.kind === 'choice' && !term.discrete && term.operands[0].discrete;
    const condition = hasSeveral ? termsBelow(roots).find(isMixture)?.operands[0] : undefined;
    if (!condition) {
      index++;
      continue;
    }
    if (cases.length === MOST_CASES) return [question];
    const sides = [graph.not(condition), condition].map((side, truth) => {
      const { statement, weight } = replaced(
        graph,
        cases[index],
        new Map([[condition, graph.constant(truth)]]),
      );
      return { statement: graph.logical('and', [side, statement]), weight };
    });
    cases.splice(index, 1, ...sides);
  }
  return cases;
}

/** `max(X, Y) > Z` becomes `X > Z or Y > Z`, whose parts may be independent once a shared source is fixed. */
export function withoutExtremes(graph: Graph, question: Question): Question {
  const known = new Map<Term, Term>();
  const spread = (piece: Term): Term => {
    if (known.size > MOST_COMPARISONS) throw new OutOfReach();
    const result = known.get(piece) ?? spreadOnce(graph, piece, spread);
    known.set(piece, result);
    return result;
  };
  const replacements = attempt(
    () => new Map(piecesOf(question.statement).map((piece) => [piece, spread(piece)])),
  );
  return replacements ? replaced(graph, question, replacements) : question;
}

function spreadOnce(graph: Graph, piece: Term, spread: (piece: Term) => Term): Term {
  if (piece.kind !== 'compare') return piece;
  const { operator, threshold } = piece;
  const [term] = piece.operands;
  const parts: WeightedTerm[] =
    term.kind === 'linear'
      ? term.operands.map((operand, index) => [term.coefficients[index], operand])
      : [[1, term]];
  const [factor, extreme] = parts.find(([, part]) => isExtreme(part) && !part.discrete) ?? [0, term];
  if (factor === 0 || !isExtreme(extreme)) return piece;
  const test = (relation: Comparison, side: Term) => spread(graph.compare(relation, side, threshold));
  if (operator === '==') return graph.logical('and', [test('<=', term), test('>=', term)]);
  if (operator === '!=') return graph.logical('or', [test('<', term), test('>', term)]);
  const rest = parts.filter(([, part]) => part !== extreme);
  const sides = extreme.operands.map((entrant) => test(operator, graph.linear([...rest, [factor, entrant]])));
  const isGreatest = (extreme.operator === 'max') === factor > 0;
  return graph.logical(isGreatest === operator.startsWith('>') ? 'or' : 'and', sides);
}

function replaced(graph: Graph, question: Question, replacements: ReadonlyMap<Term, Term>): Question {
  if (replacements.size === 0) return question;
  const [statement, weight] = graph.substitute(termsOfQuestion(question), replacements);
  return { statement, weight };
}
