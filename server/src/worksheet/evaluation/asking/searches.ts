// `solve`, `maximize` and `minimize`: turns the statement into an inquiry, which library/solving answers.
import { Problem, type ProblemCode } from '../../../library/core/problems';
import { asNumber, nounOf, operand, type Value } from '../../../library/core/values';
import type { Claim, OpenQuestion, SearchRange } from '../../../library/solving/inquiry';
import { optimize } from '../../../library/solving/optimize';
import { solve } from '../../../library/solving/solve';
import type { Expression, Node, Unknown } from '../../../syntax/tree';
import { childrenOf, descendants, expressionsOf } from '../../../syntax/walk';
import type { Note } from '../../entry';
import { choicesOf } from '../comprehensions';
import { CallContext } from '../context';
import { asProblem, Failure, failure } from '../failures';
import { at, type Frame, placeIn } from '../frame';
import { textOfNode, Variation } from './variation';

const MOST_UNKNOWNS = 4;

/** Errors that no other value of an unknown would mend. */
const SLIPS: readonly ProblemCode[] = [
  'syntax',
  'unknown-name',
  'unknown-function',
  'unknown-field',
  'unknown-option',
  'failed-dependency',
  'missing-argument',
  'extra-argument',
  'file-not-found',
  'file-not-allowed',
  'internal',
];

export function evaluateSearch(node: Node<'search'>, frame: Frame): Value {
  const { goal, body, unknowns } = node;
  if (unknowns.length > MOST_UNKNOWNS)
    throw new Problem('limit', `${goal} takes up to ${MOST_UNKNOWNS} unknowns.`);
  const variation = new Variation(
    unknowns.map(({ name }) => name),
    body,
    frame,
  );
  const sides: Expression[] = goal === 'solve' ? [] : [body];
  const claim = goal === 'solve' ? claimOf(body, sides) : undefined;
  const ranges = unknowns.map((unknown) => rangeOf(unknown, frame));
  const starts = unknowns.map((_, index) => asNumber(variation.valueAbove(index) ?? ''));
  let firstRefusal: Note | undefined;

  const attempt = (point: readonly number[], salt?: number) => {
    const trial = variation.try(point, sides, salt);
    if (trial.error && SLIPS.includes(trial.error.code)) throw new Failure(trial.error);
    firstRefusal ??= trial.error;
    return trial;
  };
  const first = attempt(
    ranges.map(
      ({ low, high, choices }, index) => choices?.[0] ?? Math.min(high, Math.max(low, starts[index] ?? 1)),
    ),
  );
  const landmarks = variation.landmarksOf(first);
  const texts = [
    body,
    ...first.alternative.redone.flatMap(({ origin }) => expressionsOf(origin.statement.tree)),
  ];
  const inquiry: OpenQuestion = {
    unknowns: unknowns.map(({ name }, index) => ({
      ...ranges[index],
      name: name.text,
      landmarks: [starts[index] ?? 1, ...landmarks],
      ...(isOutcome(name.text, texts) && { isWhole: true }),
    })),
    labels: sides.map((side) => textOfNode(frame, side)),
    at(point, salt) {
      const { error, values, isDrawn, run } = attempt(point, salt);
      if (error) return error.code === 'limit' ? 'too much' : 'refused';
      return { sides: values.map(operand), isDrawn: isDrawn && run.method === 'simulated' };
    },
    accept: (point) => variation.adoptNotes(attempt(point), body, true),
    refusal: () =>
      firstRefusal
        ? new Failure(firstRefusal)
        : new Problem('undefined-result', 'This has no value anywhere in the range.'),
  };

  const spanOf = (part: string) =>
    part === 'sign' ? signIn(body, frame) : part === 'claim' ? body : sides[Number(part)];
  const context = new CallContext(frame, { node, spanOf, spell: (part) => part });
  try {
    const answer = claim ? solve(inquiry, claim, context) : optimize(inquiry, goal === 'maximize', context);
    requireDependence(variation, node, frame);
    return answer;
  } catch (error) {
    const problem = asProblem(error);
    if (problem.code !== 'wrong-type') requireDependence(variation, node, frame);
    throw failure(problem, context.placeOf(problem));
  }
}

function requireDependence(variation: Variation, { body }: Node<'search'>, frame: Frame): void {
  const unused = variation.firstUnused();
  if (!unused) return;
  const message = `${textOfNode(frame, body)} does not depend on ${unused.text}. Use ${unused.text} in it, or in a line above that it rests on.`;
  throw failure(new Problem('invalid-argument', message), placeIn(frame, unused));
}

/** `P(X = k)` takes a fraction without complaint, but only a whole k can be meant. */
function isOutcome(name: string, expressions: Expression[]): boolean {
  const isName = (node: Expression | undefined) => node?.kind === 'name' && node.text === name;
  return descendants(expressions).some((call) => {
    if (call.kind !== 'call') return false;
    const [first, second] = childrenOf(call);
    if (call.name.text === 'pmf') return isName(second);
    const asked =
      call.name.text === 'P' && first ? descendants([first.kind === 'conditional' ? first.left : first]) : [];
    return asked.some(
      (node) => node.kind === 'comparison' && node.operators[0] === '==' && node.operands.some(isName),
    );
  });
}

/** Adds the sides of each comparison to `sides`, so that each can be evaluated as a number. */
function claimOf(node: Expression, sides: Expression[]): Claim {
  if (node.kind === 'group') return claimOf(node.operand, sides);
  if (node.kind === 'and' || node.kind === 'or')
    return { kind: node.kind, claims: node.operands.map((part) => claimOf(part, sides)) };
  if (node.kind !== 'comparison' || node.operators.includes('!='))
    return { kind: 'truth', side: sides.push(node) - 1 };
  const first = sides.push(...node.operands) - node.operands.length;
  const claims = node.operators.map((operator, index): Claim => ({
    kind: 'compare',
    operator,
    left: first + index,
    right: first + index + 1,
  }));
  return claims.length === 1 ? claims[0] : { kind: 'and', claims };
}

/** The `=` of a plain equation. */
function signIn(body: Expression, { source }: Frame) {
  if (body.kind !== 'comparison') return body;
  const from = body.operands[0].end;
  const sign = /==?/.exec(source.slice(from, body.operands[1].start));
  return sign ? { start: from + sign.index, end: from + sign.index + sign[0].length } : body;
}

function rangeOf({ among, between }: Unknown, frame: Frame): SearchRange {
  const numberAt = (node: Expression, value = frame.evaluate(node, frame)) =>
    at(frame, node, () => {
      const number = asNumber(value);
      if (number === undefined || Number.isNaN(number))
        throw new Problem(
          'wrong-type',
          `Where to look is given by numbers, not ${Number.isNaN(number) ? 'a missing value' : nounOf(value)}.`,
        );
      frame.run.absorb(value);
      return number;
    });
  if (between) {
    const [first, second] = between.map((end) => numberAt(end));
    return { low: Math.min(first, second), high: Math.max(first, second) };
  }
  if (!among) return { low: -Infinity, high: Infinity };
  if (among.kind === 'estimate') {
    const ends = [among.left, among.right].map((end) => textOfNode(frame, end));
    const message = `The word to makes an uncertain estimate. Write between ${ends.join(' and ')}, or for whole numbers, in ${ends.join('..')}.`;
    throw failure(new Problem('wrong-type', message), placeIn(frame, among));
  }
  // The ends are enough for a range, which may be too long to be a list.
  const [low, high] = among.kind === 'range' ? [numberAt(among.left), numberAt(among.right)] : [NaN, NaN];
  if (low <= high && [low, high].every((end) => Math.round(end) === end)) return { low, high, isWhole: true };
  const choices = [
    ...Float64Array.from(new Set(choicesOf(among, frame).map((choice) => numberAt(among, choice)))).sort(),
  ];
  if (choices.length === 0)
    throw failure(
      new Problem('invalid-argument', 'There is nothing in this list to try.'),
      placeIn(frame, among),
    );
  return { low: 0, high: choices.length - 1, isWhole: true, choices };
}
