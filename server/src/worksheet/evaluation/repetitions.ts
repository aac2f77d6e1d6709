// Each `2d6` or `N(0, 1)` in a line is a new variable, but someone who writes one twice often means the same one.
import { DECLARATIONS, declarationsOf, isDistribution, LISTINGS } from '../../library';
import { Problem } from '../../library/core/problems';
import type { Value } from '../../library/core/values';
import type { Call, Expression, Node } from '../../syntax/tree';
import { childrenOf, descendants } from '../../syntax/walk';
import { functionKey, type UserFunction } from '../scope';
import { openedDice } from './call-reader';
import { callDeclaration } from './calls';
import { contextAt } from './context';
import { evaluateDice, rollOf } from './dice';
import { bindingIn, type Frame, placeIn } from './frame';

/** A place where a new variable is made. */
interface Draw {
  node: Expression;
  /** Its text, the same for `d6` and `1d6`. */
  key: string;
  /** The innermost comparison around it. */
  comparison?: Expression;
  /** The call that looks at its single dice. */
  opener?: Call;
  /** It stands within another draw or a loop, which makes copies of it. */
  isInner: boolean;
}

/** The subjects whose functions pass a variable on. Any other function asks a question of its own about it. */
const PASSING_SUBJECTS = ['arithmetic', 'games', 'tables'];
const PASSING_NAMES = ['sum', 'min', 'max'];

/** Most expressions repeat nothing, which their text alone shows. */
const repeats = new WeakMap<Expression, boolean>();
const drawingFunctions = new WeakMap<UserFunction, boolean>();

/** The frame for `subject | given`, in which a draw that is written once on each side is one variable. */
export function sharingDraws(
  node: Expression & { left: Expression; right: Expression },
  frame: Frame,
): Frame {
  if (!mayRepeat(node, frame)) return frame;
  const [subject, given] = [node.left, node.right].map((side) => drawsIn(side, frame));
  const settled = new Map(frame.settled);
  for (const draw of given) {
    const alike = [...subject, ...given].filter(({ key }) => key === draw.key);
    if (!subject.includes(alike[0]) || alike.every(({ isInner }) => isInner) || settled.has(draw.node))
      continue;
    if (alike.length > 2 || alike.some(({ isInner }) => isInner)) {
      warn(draw, frame);
      continue;
    }
    const roll = alike.some(({ opener }) => opener) && rollOf(draw.node, frame);
    const value = roll ? evaluateDice(draw.node, roll, frame, true) : frame.evaluate(draw.node, frame);
    for (const one of alike)
      settled.set(one.node, roll && !one.opener ? totalOf(value, one.node, frame) : value);
    contextAt(frame, draw.node).inform(
      'repeated-draw',
      `${textOf(draw.node, frame)} is the same ${nounOf(draw, frame)} on both sides of the bar.`,
    );
  }
  return { ...frame, settled };
}

/** Warns of the repetitions that are neither clearly one variable nor clearly two, as those in `d6 + d6` are. */
export function doubtRepetitions(roots: Expression[], frame: Frame): void {
  for (const root of roots) {
    if (!mayRepeat(root, frame)) continue;
    const questions = [
      root,
      ...descendants([root]).flatMap((node) =>
        asksOwnQuestion(node, frame) || node.kind === 'comprehension' ? childrenOf(node) : [],
      ),
    ];
    for (const question of questions)
      for (const side of question.kind === 'conditional' ? [question.left, question.right] : [question])
        doubtWithin(side, frame);
  }
}

function doubtWithin(question: Expression, frame: Frame): void {
  const first = new Map<string, Draw>();
  const tests = new Set(
    descendants([question]).flatMap((node) =>
      node.kind === 'call' && node.name.text === 'if' ? descendants(childrenOf(node).slice(0, 1)) : [],
    ),
  );
  const joined = new Set(
    descendants([question]).flatMap((node) =>
      node.kind === 'and' || node.kind === 'or' ? descendants(node.operands) : [],
    ),
  );
  const spelling = (node: Expression | undefined) => node && textOf(node, frame).replace(/\s|(?<==)=/g, '');
  for (const draw of drawsIn(question, frame).filter(({ isInner }) => !isInner)) {
    const earlier = first.get(draw.key);
    if (!earlier) {
      first.set(draw.key, draw);
      continue;
    }
    // `d6 = 6 and d6 = 6` is two dice, but `d6 = 5 or d6 = 6` is most likely one.
    const isTestedTwice =
      (tests.has(earlier.node) || (joined.has(earlier.node) && joined.has(draw.node))) &&
      spelling(earlier.comparison) !== spelling(draw.comparison);
    if (spelling(earlier.opener) !== spelling(draw.opener)) warnOfOpenedDice(earlier, draw, question, frame);
    else if (isTestedTwice) warn(draw, frame);
  }
}

function warn(draw: Draw, frame: Frame): void {
  const text = textOf(draw.node, frame);
  const mend = draw.opener ? poolAdvice(draw, frame) : `give it a name above, as in X ~ ${text}`;
  contextAt(frame, draw.node).warn(
    'repeated-draw',
    `Each ${text} here is a separate ${nounOf(draw, frame)}. If they are the same one, ${mend}.`,
  );
}

function warnOfOpenedDice(earlier: Draw, draw: Draw, question: Expression, frame: Frame): void {
  const end = { min: 'l', max: 'h' }[draw.opener?.name.text ?? ''];
  const text = textOf(earlier.node, frame);
  const span = { start: earlier.node.start, end: draw.opener?.end ?? 0 };
  const isDrop = descendants([question]).some(
    (node) =>
      node.kind === 'arithmetic' &&
      node.operands.some(
        (operand, index) =>
          operand === earlier.node &&
          node.operators[index] === '-' &&
          node.operands[index + 1] === draw.opener &&
          (node.operators[index - 1] ?? '+') === '+' &&
          draw.opener.arguments[0].value === draw.node,
      ),
  );
  if (!end || !isDrop || !/^\d+d\d+$/.test(text)) return warn(draw.opener ? draw : earlier, frame);
  const replace = `${text}d${end}1`;
  const message = `These are two separate rolls of ${text}. To drop the ${end === 'l' ? 'lowest' : 'highest'} die of one roll, write ${replace}.`;
  frame.run.note(
    'warning',
    new Problem('repeated-draw', message, { fixes: [{ title: `Change to ${replace}`, replace }] }),
    placeIn(frame, span),
  );
}

function poolAdvice({ node }: Draw, frame: Frame): string {
  const [, count = '5', die = 'd6'] = /^(\d+)(d\d+)$/.exec(textOf(node, frame)) ?? [];
  return `name the dice above, as in roll = pool(${count}, ${die}), and write sum(roll) for their total`;
}

function drawsIn(root: Expression, frame: Frame): Draw[] {
  const found: Draw[] = [];
  const openers = new Map<Expression, Call>();
  const visit = (node: Expression, comparison: Expression | undefined, isInner: boolean): void => {
    const isDraw = drawsAfresh(node, frame);
    if (isDraw) found.push({ node, key: keyOf(node, frame), comparison, opener: openers.get(node), isInner });
    else if (asksOwnQuestion(node, frame)) return;
    if (node.kind === 'call' && !ownFunction(node, frame))
      for (const dice of openedDice(node, declarationsOf(node.name.text), frame)) openers.set(dice, node);
    if (rollOf(node, frame) && node.kind !== 'dice') return;
    const inner = node.kind === 'comparison' || node.kind === 'membership' ? node : comparison;
    for (const child of childrenOf(node))
      visit(child, inner, isInner || isDraw || node.kind === 'comprehension');
  };
  visit(root, undefined, false);
  return found;
}

function drawsAfresh(node: Expression, frame: Frame): boolean {
  if (node.kind === 'estimate' || rollOf(node, frame)) return true;
  if (node.kind !== 'call') return false;
  const own = ownFunction(node, frame);
  if (own) {
    const inner: Frame = {
      ...frame,
      source: own.source,
      locals: new Map(own.parameters.map((name) => [name, 0])),
      inside: { called: own, depth: 0, site: placeIn(frame, node) },
    };
    if (!drawingFunctions.has(own)) drawingFunctions.set(own, drawsIn(own.body, inner).length > 0);
    return drawingFunctions.get(own) === true;
  }
  const listing = LISTINGS.get(node.name.text);
  return (
    listing !== undefined &&
    (isDistribution(listing) || DECLARATIONS.get(node.name.text)?.drawsAfresh === true)
  );
}

function asksOwnQuestion(node: Expression, frame: Frame): boolean {
  if (node.kind === 'index') return node.left.kind === 'name' && /^(P|E|Var|SD)$/.test(node.left.text);
  if (node.kind !== 'call' || ownFunction(node, frame))
    return ['what-if', 'search', 'command'].includes(node.kind);
  const { text } = node.name;
  return (
    !PASSING_NAMES.includes(text) &&
    !PASSING_SUBJECTS.includes(LISTINGS.get(text)?.subject ?? '') &&
    !drawsAfresh(node, frame)
  );
}

function ownFunction({ name }: Call, frame: Frame): UserFunction | undefined {
  const binding = bindingIn(frame, functionKey(name.text));
  return binding?.state === 'ready' ? binding.content : undefined;
}

function totalOf(dice: Value, node: Expression, frame: Frame): Value {
  const { start, end } = node;
  const call: Node<'call'> = {
    kind: 'call',
    name: { text: 'sum', start, end },
    arguments: [{ value: node }],
    start,
    end,
  };
  return callDeclaration(declarationsOf('sum')[0], call, {
    ...frame,
    settled: new Map([[node, dice]]),
    isRepeated: true,
  });
}

function mayRepeat(root: Expression, frame: Frame): boolean {
  let known = repeats.get(root);
  if (known === undefined) {
    const mayDraw = (node: Expression) =>
      ['dice', 'call', 'estimate'].includes(node.kind) || (node.kind === 'name' && /^d[\dF]/.test(node.text));
    const keys = descendants([root]).flatMap((node) =>
      mayDraw(node) && node.end - node.start < 500 ? keyOf(node, frame) : [],
    );
    repeats.set(root, (known = new Set(keys).size < keys.length));
  }
  return known;
}

function keyOf(node: Expression, frame: Frame): string {
  return textOf(node, frame)
    .replace(/\s/g, '')
    .replace(/\b1d(?=[\dF])/g, 'd');
}

function textOf({ start, end }: Expression, { source }: Frame): string {
  return source.slice(start, end);
}

function nounOf({ node }: Draw, frame: Frame): string {
  return rollOf(node, frame) ? 'roll' : 'variable';
}
