import { BERNOULLI, bernoulli } from '../../math/distributions/binomial';
import { finite } from '../../math/distributions/finite';
import { sum } from '../../math/summation';
import {
  binary,
  comparison,
  constant,
  described,
  labelsOf,
  type Variable,
} from '../../math/variables/model/expression';
import { traitsOfVariable } from '../../math/variables/terms/normal-form';
import { toVariable } from '../arithmetic/operators';
import { declare, optional, type ParameterType, required } from '../core/declaration';
import { Problem } from '../core/problems';
import { isKind, operand, type Value, variable } from '../core/values';
import { asNewVariable } from '../variables/conditioned';
import { write } from '../variables/notation';
import { inCommonCodes } from '../arithmetic/text-outcomes';

const MOST_PARTS = 1000;

export const valueList: ParameterType<readonly Value[]> = {
  expected: 'a list',
  convert(value, context) {
    const inner = operand(value);
    return isKind(inner, 'list')
      ? inner.items.map((item) => asNewVariable(operand(item), context))
      : undefined;
  },
};

export const mixture = declare({
  name: 'Mixture',
  summary: 'One of several variables or numbers, picked by chance.',
  details:
    'A variable with a name stays that very variable. The chances may be random, if they always sum to 1.',
  parameters: {
    parts: required(valueList, 'The random variables or numbers to pick from.'),
    probs: optional(valueList, 'The chance of each. Without them, all are equally likely.', {
      aliases: ['weights'],
    }),
  },
  examples: [{ source: 'P(Mixture([N(0, 1), Exp(2)], [0.3, 0.7]) > 1)', shows: '0.1423312744' }],
  drawsAfresh: true,
  run({ parts, probs = parts.map(() => 1 / parts.length) }, context) {
    if (parts.length === 0 || parts.length > MOST_PARTS)
      throw new Problem('invalid-argument', `A mixture takes from 1 to ${MOST_PARTS} parts.`, {
        parameter: 'parts',
      });
    if (probs.length !== parts.length) {
      const message = `Each part needs one chance, but the lists have ${parts.length} and ${probs.length} items.`;
      throw new Problem('invalid-argument', message, { parameter: 'probs' });
    }
    const isText = parts.some(
      (part) => typeof part === 'string' || (isKind(part, 'variable') && labelsOf(part.variable)),
    );
    const { variables, labels } = isText
      ? inCommonCodes(parts)
      : { variables: parts.map(toVariable), labels: undefined };
    const shown = variables.slice(0, 4).map((part) => write(part, context.format));
    const notation = `Mixture([${[...shown, ...(parts.length > 4 ? ['…'] : [])].join(', ')}], …)`;
    return variable(described(mixtureOf(variables, probs.map(toVariable)), { notation, labels }));
  },
});

/** A tree of tosses, each between the first half of what is left and the second. */
export function mixtureOf(parts: readonly Variable[], chances: readonly Variable[]): Variable {
  const fixed = chances.map((chance) => (chance.kind === 'constant' ? chance.value : NaN));
  const isFixed = !fixed.some(Number.isNaN);
  if (isFixed) finite([...fixed.keys()], fixed);
  else requireChances(chances);
  const pick = (from: number, to: number): Variable => {
    if (to - from === 1) return parts[from];
    const middle = (from + to) >> 1;
    const [early, late] = [sum(fixed.slice(from, middle)), sum(fixed.slice(middle, to))];
    if (early === 0 || late === 0) return early === 0 ? pick(middle, to) : pick(from, middle);
    const share = totalOf(chances.slice(from, middle));
    // The coin takes the smaller chance, whose digits would be lost in the larger.
    const coin: Variable = isFixed
      ? { kind: 'source', distribution: bernoulli(Math.min(early, late) / (early + late)) }
      : {
          kind: 'dependent',
          family: BERNOULLI,
          parameters: [to - from === parts.length ? share : shareOf(share, totalOf(chances.slice(from, to)))],
        };
    const condition = comparison(coin, '==', isFixed && late < early ? 0 : 1);
    return { kind: 'choice', condition, whenTrue: pick(from, middle), whenFalse: pick(middle, to) };
  };
  return pick(0, parts.length);
}

function totalOf(chances: readonly Variable[]): Variable {
  return chances.reduce((total, chance) => binary('+', total, chance));
}

/** A branch that has no chance left is never taken, but must still have a value. */
function shareOf(part: Variable, whole: Variable): Variable {
  return binary('min', binary('/', part, binary('max', whole, constant(1e-300))), constant(1));
}

function requireChances(chances: readonly Variable[]): void {
  const { min, max } = traitsOfVariable(totalOf(chances)).support;
  if (
    Math.abs(min - 1) < 1e-9 &&
    Math.abs(max - 1) < 1e-9 &&
    chances.every((chance) => traitsOfVariable(chance).support.min >= 0)
  )
    return;
  const message =
    'Random chances must never be negative, and must always sum to 1. Write the last as 1 less the others, as in [w, 1 - w].';
  throw new Problem('invalid-argument', message, { parameter: 'probs' });
}
