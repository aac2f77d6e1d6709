// The textbook's working for E, Var, SD, Cov and Corr: the rule that applies, then the numbers put in.
import type { Estimate } from '../../math/estimate';
import { averageOfCases } from '../../math/variables/exact/fraction';
import { ALWAYS, bare, type Condition, unnamed, type Variable } from '../../math/variables/model/expression';
import { sharedParameters } from '../../math/variables/model/walk';
import { lawOf } from '../../math/variables/questions/law';
import { covariance, expectation, totalVarianceParts } from '../../math/variables/questions/moments';
import { probabilityOf } from '../../math/variables/questions/probability';
import { shareNoSource, summandsOf } from '../../math/variables/terms/normal-form';
import type { Block } from '../../protocol';
import type { Formatter } from '../core/formatter';
import { casesGiven } from './chance-view';
import { equationLines, methodNote, unlessRefused, workingReport } from './explanation';
import { type Finding, fixedRandom } from './inquiry';
import { premisesOf } from './model-working';
import { givenText, write } from './notation';

export interface MomentQuestion {
  name: 'E' | 'Var' | 'SD' | 'Cov' | 'Corr';
  variables: Variable[];
  given: Condition;
}

/** Terms of a sum, or outcomes, that are written out. */
const MOST_WRITTEN = 6;

/** How many times the number of cases enters the denominator of each result that can be a fraction. */
const CASE_POWERS: Record<string, number> = { E: 1, Var: 2, Cov: 2 };

/** Formulas in the names of a family's parameters. */
const FORMULAS: Record<string, { E: string; Var: string } | undefined> = {
  B: { E: 'n × p', Var: 'n × p × (1 − p)' },
  Bernoulli: { E: 'p', Var: 'p × (1 − p)' },
  Po: { E: 'rate', Var: 'rate' },
  Geo: { E: '1 / p', Var: '(1 − p) / p²' },
  NegBin: { E: 'r / p', Var: 'r × (1 − p) / p²' },
  DiscreteUniform: { E: '(a + b) / 2', Var: '((b − a + 1)² − 1) / 12' },
  U: { E: '(a + b) / 2', Var: '(b − a)² / 12' },
  Exp: { E: '1 / rate', Var: '1 / rate²' },
  N: { E: 'mean', Var: 'sd²' },
  Gamma: { E: 'shape × scale', Var: 'shape × scale²' },
};

const TOTAL_RULES: Record<string, string | undefined> = {
  E: 'By the law of total expectation:',
  Var: 'By the law of total variance:',
};

export function momentReport(
  question: MomentQuestion,
  { result: estimate, resolution }: Finding<Estimate>,
  format: Formatter,
): Block[] {
  const { name, variables, given } = question;
  const written = `${name}(${variables.map((variable) => write(variable, format)).join(', ')}${givenText(given, format)})`;
  const premises = premisesOf(variables, given, format, resolution);
  const isExplained =
    estimate.method !== 'simulated' && !premises.replaceSteps && Number.isFinite(estimate.value);
  const found = isExplained ? unlessRefused(() => new Working(format, given).steps(question)) : undefined;
  const steps = found?.some((step) => /≈|< 1e-/.test(step)) ? [] : found;
  const cases =
    name in CASE_POWERS && isExplained && estimate.method === 'exact' && casesGiven(variables, given);
  const fraction = cases ? averageOfCases(estimate.value, cases ** CASE_POWERS[name]) : undefined;
  const ratio = fraction && fraction.d > 1n ? [fraction.toFraction()] : [];
  const lines = equationLines([written, ...(steps ?? []), ...ratio, format.estimate(estimate)]);
  const total = given === ALWAYS && steps?.length ? TOTAL_RULES[name] : undefined;
  const rules = total && hasParents(variables[0]) ? [total] : premises.lines;
  return workingReport([...rules, ...lines], methodNote(estimate, format, resolution));
}

type Part = [coefficient: number, variable: Variable];

class Working {
  constructor(
    private readonly format: Formatter,
    private readonly given: Condition,
  ) {}

  steps({ name, variables: [x, y] }: MomentQuestion): string[] {
    const [textX, textY] = [x, y ?? x].map((variable) => write(variable, this.format));
    const given = givenText(this.given, this.format);
    if (name === 'SD') return [`√Var(${textX}${given})`, `√${this.covariance(x, x)}`];
    if (name === 'Corr') {
      return [
        `Cov(${textX}, ${textY}${given}) / √(Var(${textX}${given}) × Var(${textY}${given}))`,
        `${this.covariance(x, y)} / √(${this.covariance(x, x)} × ${this.covariance(y, y)})`,
      ];
    }
    if (name === 'Cov') return this.fromProduct(x, y);
    if (this.given !== ALWAYS) return name === 'E' ? this.conditionalMean(x) : this.fromProduct(x, x);
    if (hasParents(x)) return this.throughParents(name, x);
    const steps = this.ofFamily(name, bare(x)) ?? this.ofCopies(name, bare(x)) ?? this.ofSum(name, x);
    return steps ?? (name === 'E' ? this.ofOutcomes(x) : this.fromProduct(x, x));
  }

  private ofFamily(name: 'E' | 'Var', variable: Variable): string[] | undefined {
    if (variable.kind !== 'source') return undefined;
    const { family, parameters } = variable.distribution;
    const formula = FORMULAS[family]?.[name];
    if (!formula || family === 'N') return family === 'Discrete' || family === 'Empirical' ? undefined : [];
    return [formula, formula.replace(/[a-z]+/g, (parameter) => this.factor(parameters[parameter]))];
  }

  private throughParents(name: 'E' | 'Var', variable: Variable): string[] {
    const draw = bare(variable);
    const text = (part: Variable) => write(part, this.format);
    const parts = name === 'Var' ? totalVarianceParts(variable)?.map((part) => this.shown(part)) : undefined;
    const numbers = parts ? [parts.join(' + ')] : [];
    if (draw.kind === 'compound') {
      const [count, one] = [text(draw.count), text(draw.of)];
      if (name === 'E')
        return [`E(${count}) × E(${one})`, `${this.mean(draw.count)} × ${this.mean(draw.of)}`];
      const values = `${this.mean(draw.count)} × ${this.covariance(draw.of, draw.of)} + ${this.covariance(draw.count, draw.count)} × ${this.mean(draw.of)}²`;
      return [`E(${count}) × Var(${one}) + Var(${count}) × E(${one})²`, values, ...numbers];
    }
    if (draw.kind !== 'dependent') return [];
    const { family, parameters } = draw;
    const given = `${text(variable)} | ${parameters
      .filter(({ kind }) => kind !== 'constant')
      .map(text)
      .join(', ')}`;
    const filled = (formula: string) =>
      formula.replace(/[a-z]+/g, (word) =>
        bracketed(text(parameters[family.parameters.findIndex((parameter) => parameter.name === word)])),
      );
    const formulas = FORMULAS[family.name];
    if (name === 'E') return [`E(E(${given}))`, ...(formulas ? [`E(${filled(formulas.E)})`] : [])];
    const written = formulas ? [`E(${filled(formulas.Var)}) + Var(${filled(formulas.E)})`] : [];
    return [`E(Var(${given})) + Var(E(${given}))`, ...written, ...numbers];
  }

  private ofCopies(name: 'E' | 'Var', variable: Variable): string[] | undefined {
    if (variable.kind !== 'aggregate' || variable.operator === 'max' || variable.operator === 'min')
      return undefined;
    // Copies that share a parameter are not independent, and their variances do not add.
    if (name === 'Var' && sharedParameters(variable.of).length > 0) return undefined;
    const { operator, count, of } = variable;
    const scaled = (one: string) =>
      operator === 'sum' ? `${count} × ${one}` : name === 'E' ? one : `${one} / ${count}`;
    return [`${name}(${write(of, this.format)})`, name === 'E' ? this.mean(of) : this.covariance(of, of)].map(
      scaled,
    );
  }

  private ofSum(name: 'E' | 'Var', variable: Variable): string[] | undefined {
    const all = partsOf(bare(unnamed(variable)), 1, { left: 4 * MOST_WRITTEN });
    if (all.length > MOST_WRITTEN || (all.length === 1 && all[0][0] === 1)) return undefined;
    const parts = name === 'E' ? all : all.filter(([, part]) => part.kind !== 'constant');
    const rows = parts.map(([coefficient, part]): [number, string, string] => {
      if (part.kind === 'constant') return [coefficient * part.value, '', ''];
      const text = `${name}(${write(part, this.format)})`;
      return name === 'E'
        ? [coefficient, text, this.mean(part)]
        : [coefficient ** 2, text, this.covariance(part, part)];
    });
    for (const [index, [a, x]] of name === 'Var' ? parts.entries() : []) {
      for (const [b, y] of parts.slice(index + 1).filter(([, other]) => !shareNoSource([x, other])))
        rows.push([
          2 * a * b,
          `Cov(${write(x, this.format)}, ${write(y, this.format)})`,
          this.covariance(x, y),
        ]);
    }
    if (rows.length === 0) return undefined;
    return ([1, 2] as const).map((column) => this.signedSum(rows.map((row) => [row[0], row[column]])));
  }

  private ofOutcomes(variable: Variable): string[] {
    const law = lawOf(variable, ALWAYS, fixedRandom).distribution;
    const { min, max } = law.support;
    const count = law.outcomes?.length ?? max - min + 1;
    if (!law.discrete || law.method === 'simulated' || count > MOST_WRITTEN) return [];
    const outcomes = Array.from({ length: count }, (_, index) => law.outcomes?.[index] ?? min + index);
    const short = (mass: number) => this.format.number(Number(mass.toPrecision(12)));
    return [outcomes.map((x) => `${this.factor(x)} × ${short(law.density(x))}`).join(' + ')];
  }

  private conditionalMean(variable: Variable): string[] {
    const zero: Variable = { kind: 'constant', value: 0 };
    const part: Variable = { kind: 'choice', condition: this.given, whenTrue: variable, whenFalse: zero };
    return [
      `E(${write(part, this.format)}) / P(${write(this.given, this.format)})`,
      `${this.shown(expectation(part, ALWAYS, fixedRandom))} / ${this.shown(probabilityOf(this.given, ALWAYS, fixedRandom))}`,
    ];
  }

  private fromProduct(x: Variable, y: Variable): string[] {
    const two: Variable = { kind: 'constant', value: 2 };
    const product: Variable = {
      kind: 'binary',
      operator: x === y ? '^' : '*',
      left: x,
      right: x === y ? two : y,
    };
    const symbol = (variable: Variable) =>
      `E(${write(variable, this.format)}${givenText(this.given, this.format)})`;
    return [symbol, (variable: Variable) => this.mean(variable)].map(
      (of) => `${of(product)} − ${x === y ? `${of(x)}²` : `${of(x)} × ${of(y)}`}`,
    );
  }

  private signedSum(terms: [coefficient: number, text: string][]): string {
    const written = terms.map(([coefficient, text], index) => {
      const size = this.format.number(Math.abs(coefficient));
      const term = text === '' ? size : size === '1' ? text : `${size} × ${text}`;
      return index === 0 ? (coefficient < 0 ? `−${term}` : term) : `${coefficient < 0 ? '−' : '+'} ${term}`;
    });
    return written.join(' ');
  }

  private mean(variable: Variable): string {
    return this.shown(expectation(variable, this.given, fixedRandom));
  }

  private covariance(x: Variable, y: Variable): string {
    return this.shown(covariance(x, y, this.given, fixedRandom));
  }

  private shown(estimate: Estimate): string {
    return bracketed(this.format.estimate(estimate));
  }

  private factor(value: number): string {
    return bracketed(this.format.number(value));
  }
}

/** A draw with random parameters, or a sum of a random number of independent copies. */
function hasParents(variable: Variable): boolean {
  const draw = bare(variable);
  return (
    draw.kind === 'dependent' ||
    (draw.kind === 'compound' && draw.operator === 'sum' && sharedParameters(draw.of).length === 0)
  );
}

function bracketed(text: string): string {
  return /^-| /.test(text) ? `(${text})` : text;
}

/** The terms of a sum as it is written. A variable with a name is not opened. */
function partsOf(variable: Variable, coefficient: number, budget: { left: number }): Part[] {
  const summands = variable.name === undefined && budget.left-- > 0 ? summandsOf(variable) : undefined;
  if (!summands) return [[coefficient, variable]];
  return summands.flatMap(([factor, part]) => partsOf(part as Variable, coefficient * factor, budget));
}
