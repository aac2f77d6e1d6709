// Variables whose outcomes are text. Such a variable takes the values 0, 1, 2…, which stand for its labels.
import { finite } from '../../math/distributions/finite';
import {
  type Condition,
  constant,
  described,
  labelsOf,
  type Variable,
} from '../../math/variables/model/expression';
import type { Comparison } from '../../math/variables/model/expression';
import { inWords, misspelling, Problem } from '../core/problems';
import { isKind, type Value, variable } from '../core/values';

/** A text that is repeated gets the sum of its probabilities. */
export function textVariable(outcomes: readonly string[], probs: ArrayLike<number>): Variable {
  const labels = [...new Set(outcomes)];
  const places = new Map(labels.map((label, place) => [label, place]));
  const codes = outcomes.map((label) => places.get(label) ?? NaN);
  return described({ kind: 'source', distribution: finite(codes, probs) }, { labels });
}

/** `X == "red"`, or two such variables compared. Nothing unless a side is a variable whose outcomes are text. */
export function compareOutcomes(operator: Comparison, left: Value, right: Value): Value | undefined {
  const labels = labelsIn(left) ?? labelsIn(right);
  if (!labels) return undefined;
  if (operator !== '==' && operator !== '!=')
    throw new Problem(
      'wrong-type',
      `These outcomes are text, which has no order for ${operator}. Use == or in.`,
    );
  for (const side of [left, right]) {
    if (typeof side === 'string' && !labels.includes(side)) throw noSuchOutcome(side, labels);
  }
  const [first, second] = inCommonCodes([left, right]).variables;
  return { kind: 'condition', condition: { kind: 'compare', operator, left: first, right: second } };
}

/** `if(X > 3, "high", "low")`. Nothing unless a branch is text. */
export function chooseOutcome(condition: Condition, ifTrue: Value, ifFalse: Value): Value | undefined {
  if (![ifTrue, ifFalse].some((branch) => typeof branch === 'string' || labelsIn(branch))) return undefined;
  const { variables, labels } = inCommonCodes([ifTrue, ifFalse]);
  const [whenTrue, whenFalse] = variables;
  return variable(described({ kind: 'choice', condition, whenTrue, whenFalse }, { labels }));
}

/** The codes of text must never be taken for amounts. */
export function requireNumeric(subject: Variable): Variable {
  const labels = labelsOf(subject);
  if (!labels) return subject;
  const test = `X == ${JSON.stringify(labels[0])}`;
  throw new Problem(
    'wrong-type',
    `The outcomes of this variable are text, not numbers. Compare it, as in P(${test}), or score it, as in if(${test}, 1, 0).`,
  );
}

/** Texts and text variables, over one list of labels, which starts with those of the first variable. */
export function inCommonCodes(values: readonly Value[]): {
  variables: Variable[];
  labels: readonly string[];
} {
  const texts = values.filter((value) => typeof value === 'string');
  const labels = [...new Set([...values.flatMap((value) => labelsIn(value) ?? []), ...texts])];
  const variables = values.map((value) => {
    if (typeof value === 'string')
      return described(constant(labels.indexOf(value)), { notation: JSON.stringify(value) });
    const own = labelsIn(value);
    if (!own || !isKind(value, 'variable')) {
      const example = JSON.stringify(labels[0]);
      throw new Problem(
        'wrong-type',
        `These outcomes are text, such as ${example}, and do not mix with numbers.`,
      );
    }
    return recoded(
      value.variable,
      own.map((label) => labels.indexOf(label)),
    );
  });
  return { variables, labels };
}

function recoded(subject: Variable, codes: readonly number[]): Variable {
  if (codes.every((code, place) => code === place)) return subject;
  return { kind: 'call', label: '', apply: ([place]) => codes[place], operands: [subject] };
}

function labelsIn(value: Value): readonly string[] | undefined {
  return isKind(value, 'variable') ? labelsOf(value.variable) : undefined;
}

function noSuchOutcome(text: string, labels: readonly string[]): Problem {
  const outcomes = inWords(labels.map((label) => JSON.stringify(label)));
  const problem = misspelling('invalid-argument', `${JSON.stringify(text)} is not one of the outcomes.`, {
    word: text,
    candidates: labels,
    otherwise: `They are ${outcomes}.`,
    quoted: true,
  });
  // The problem covers the whole comparison, which a fix for the text alone would overwrite.
  return new Problem(problem.code, problem.message);
}
