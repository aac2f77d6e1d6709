// The rules of models that an answer rests on, with the numbers put in.
import type { Condition, Expression } from '../../math/variables/model/expression';
import type { Resolution } from '../../math/variables/model/resolution';
import { ingredientsOf, postOrder } from '../../math/variables/model/walk';
import { DENSITY_RULE, modelRulesFor } from '../../math/variables/questions/prepare';
import type { Rule } from '../../math/variables/terms/graph';
import type { Formatter } from '../core/formatter';
import { notation } from '../distributions/view';
import { unlessRefused } from './explanation';
import { write } from './notation';

const MOST_LINES = 8;

export interface Premises {
  lines: string[];
  /** The usual steps would be false, since they know nothing of observations, or would divide by a chance of 0. */
  replaceSteps: boolean;
}

export function premisesOf(
  roots: readonly Expression[],
  given: Condition,
  format: Formatter,
  resolution?: Resolution,
): Premises {
  const writer = {
    expression: (node: Expression) => write(node, format),
    number: (value: number) => format.number(value),
  };
  const described = postOrder([...roots, given], ingredientsOf).flatMap(
    (node) => (node.kind === 'described' && node.description.working) || [],
  );
  const rules =
    unlessRefused(() => modelRulesFor(resolution?.roots ?? roots, resolution?.given ?? given)) ?? [];
  const own = [...new Set([...described, ...rules.map((rule) => ruleText(rule, format))])];
  return {
    lines: [
      ...(resolution?.working?.(writer) ?? []),
      ...own.slice(0, MOST_LINES),
      ...(own.length > MOST_LINES ? ['…'] : []),
    ],
    replaceSteps: resolution !== undefined || rules.some(({ title }) => title === DENSITY_RULE),
  };
}

function ruleText({ title, name, law, factor = 1 }: Rule, format: Formatter): string {
  if (!law || Object.keys(law.parameters).length === 0) return title;
  const written = `${factor === 1 ? '' : `${format.number(factor)} × `}${notation(law, format)}`;
  return `${title}: ${name === undefined ? written : `${name} ~ ${written}`}`;
}
