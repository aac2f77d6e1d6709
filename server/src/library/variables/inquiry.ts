// The one way from the library to the engine of random variables, which allows for the observations above.
import { type Estimate, weakerMethod } from '../../math/estimate';
import { Random } from '../../math/random';
import type { Condition, Expression, Variable } from '../../math/variables/model/expression';
import type { ModelQuestion, Resolution } from '../../math/variables/model/resolution';
import {
  type DrawnLaw,
  drawsOf,
  entropyOf,
  type Law,
  lawOf,
  lawToDraw,
} from '../../math/variables/questions/law';
import { partsOf, postOrder } from '../../math/variables/model/walk';
import { correlation, covariance, expectation } from '../../math/variables/questions/moments';
import { type EventChance, probabilityOf } from '../../math/variables/questions/probability';
import { type Summary, summaryOf } from '../../math/variables/questions/summary';
import type { DoubtedEstimate } from '../../math/variables/sampling/sample-estimates';
import type { Context } from '../core/context';
import { type Resolver, resolverOf } from './resolver';

export interface Finding<Result> {
  result: Result;
  /** How the question was put in other terms, if it was. */
  resolution?: Resolution;
}

interface Setting {
  resolver?: Resolver;
  random(): Random;
  /** Observations bear on what is asked about. */
  isObserved?: boolean;
  context?: Context;
}

/** A view has no statement to take a stream from, and must look the same each time. */
export function fixedRandom(): Random {
  return new Random('view');
}

/** For questions about these expressions, and about their parts. */
export function inquiry(context: Context, about: readonly Expression[]): Inquiry {
  remarkOnKin(about, context);
  const resolver = resolverOf(context);
  return new Inquiry({
    resolver,
    isObserved: resolver.bearsOn(about),
    random: () => context.random(),
    context,
  });
}

function remarkOnKin(about: readonly Expression[], context: Context): void {
  const kin = postOrder(about, partsOf).flatMap(
    (node) => (node.kind === 'described' && node.description.kin) || [],
  );
  const firstDraws = new Map(kin.toReversed().map(({ family, draw }) => [family, draw]));
  const stranger = kin.find(({ family, draw }) => firstDraws.get(family) !== draw);
  if (stranger) context[stranger.warns ? 'warn' : 'inform']('doubtful-result', stranger.message);
}

export class Inquiry {
  private readonly told = new Set<string>();

  constructor(private readonly setting: Setting) {}

  get isObserved(): boolean {
    return this.setting.isObserved ?? false;
  }

  /** The same without the context, for a view to keep. */
  forViews(): Inquiry {
    const { resolver, isObserved } = this.setting;
    return new Inquiry({ resolver, isObserved, random: fixedRandom });
  }

  chance(event: Condition, given: Condition): Finding<EventChance> {
    return this.estimate({ roots: [event], given, purpose: 'chance' }, ([asked], condition) =>
      probabilityOf(asked as Condition, condition, this.setting.random),
    );
  }

  mean(variable: Variable, given: Condition): Finding<Estimate> {
    return this.estimate({ roots: [variable], given, purpose: 'moments' }, ([x], condition) =>
      expectation(x as Variable, condition, this.setting.random),
    );
  }

  covariance(first: Variable, second: Variable, given: Condition): Finding<Estimate> {
    return this.estimate(
      { roots: [...new Set([first, second])], given, purpose: 'moments' },
      ([x, y = x], condition) => covariance(x as Variable, y as Variable, condition, this.setting.random),
    );
  }

  correlation(first: Variable, second: Variable, given: Condition): Finding<Estimate> {
    return this.estimate({ roots: [first, second], given, purpose: 'moments' }, ([x, y], condition) =>
      correlation(x as Variable, y as Variable, condition, this.setting.random),
    );
  }

  entropy(variable: Variable, given: Condition): Finding<Estimate> {
    return this.estimate({ roots: [variable], given, purpose: 'law' }, ([x], condition) =>
      entropyOf(x as Variable, condition),
    );
  }

  law(variable: Variable, given: Condition): Finding<Law> {
    const { result: law, resolution } = this.ofOne(variable, given, 'law', lawOf);
    if (!resolution) return { result: law };
    const result: Law = {
      get distribution() {
        return law.distribution;
      },
      quantile: (p, tail) => claimed(law.quantile(p, tail), resolution),
      density: (x) => claimed(law.density(x), resolution),
    };
    return { result, resolution };
  }

  drawnLaw(variable: Variable, given: Condition): Finding<DrawnLaw> {
    return this.ofOne(variable, given, 'law', lawToDraw);
  }

  summary(variable: Variable, given: Condition): Summary {
    const { result, resolution } = this.ofOne(variable, given, 'law', summaryOf);
    const { mean, low, high } = result;
    return {
      mean: mean && claimed(mean, resolution),
      low: claimed(low, resolution),
      high: claimed(high, resolution),
    };
  }

  draws(variable: Variable, given: Condition, count: number): Float64Array {
    return this.ofOne(variable, given, 'draws', (x, condition, random) =>
      drawsOf(x, condition, count, random()),
    ).result;
  }

  /** The question as the engine is to be asked it. */
  resolve(question: ModelQuestion): Pick<ModelQuestion, 'roots' | 'given'> & { resolution?: Resolution } {
    const resolution = this.setting.resolver?.resolve(question);
    for (const warning of resolution?.warnings ?? []) this.tell('warn', warning);
    return resolution ? { roots: resolution.roots, given: resolution.given, resolution } : question;
  }

  private ofOne<Result>(
    variable: Variable,
    asked: Condition,
    purpose: ModelQuestion['purpose'],
    answer: (variable: Variable, given: Condition, random: () => Random) => Result,
  ): Finding<Result> {
    const { roots, given, resolution } = this.resolve({ roots: [variable], given: asked, purpose });
    return { result: answer(roots[0] as Variable, given, this.setting.random), resolution };
  }

  private estimate<Result extends DoubtedEstimate>(
    question: ModelQuestion,
    answer: (roots: readonly Expression[], given: Condition) => Result,
  ): Finding<Result> {
    const { roots, given, resolution } = this.resolve(question);
    const result = answer(roots, given);
    if (result.doubt) this.tell('inform', result.doubt);
    delete result.doubt;
    return { result: claimed(result, resolution), resolution };
  }

  private tell(how: 'warn' | 'inform', message: string): void {
    if (!this.told.has(message)) this.setting.context?.[how]('doubtful-result', message);
    this.told.add(message);
  }
}

/** As if nothing had been observed. */
export const PRIOR = new Inquiry({ random: fixedRandom });

/** An answer can claim no more than the resolution that it rests on. */
export function claimed<Result extends Estimate>(
  estimate: Result,
  resolution: Resolution | undefined,
): Result {
  if (!resolution || resolution.method === 'exact') return estimate;
  const size = Math.min(Math.abs(estimate.value), estimate.complement ?? Infinity);
  const added = size < Infinity ? (resolution.relativeError ?? 0) * size : 0;
  const method = weakerMethod(estimate.method, resolution.method);
  return { ...estimate, method, error: (estimate.error ?? 0) + added || undefined };
}
