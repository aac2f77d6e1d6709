// Several numbers that are drawn together: a row of a table of chances, a hand of cards, a draw from a posterior.
import type { Distribution } from '../../distributions/distribution';
import type { Method } from '../../estimate';
import type { Random } from '../../random';

/**
 * A question names just the components that it reads, by their indexes, ascending. So a law may have many
 * components, even new ones as time goes on, and pay only for those that are asked about.
 */
export interface JointLaw {
  /** In plain words, such as "Joint". */
  readonly title: string;
  traits(index: number): Traits;
  /** Their exact joint table. Nothing if it is too large, and the question is then simulated. */
  table?(indexes: readonly number[]): JointTable | undefined;
  /** The law of one component alone, where it is known. It is tried before `table`. */
  marginal?(index: number): Distribution | undefined;
  /** `count` independent draws, as a column for each index. */
  draw(indexes: readonly number[], count: number, random: Random): Float64Array[];
  /** For a law that is known only by a run of correlated draws. Simulation then reads those, and not `draw`. */
  readonly stored?: StoredDraws;
  /** How many equally likely cases there are, so that a probability can be shown as a fraction. */
  readonly cases?: number;
}

/** What is known of a variable's values beforehand. */
export interface Traits {
  /** `mixed` promises nothing. */
  values: 'whole' | 'discrete' | 'continuous' | 'mixed';
  /** Bounds on them, which need not be reached. */
  support: Distribution['support'];
}

/** Rows may repeat, and stand in any order. */
export interface JointTable {
  /** One for each index asked for. */
  columns: readonly Float64Array[];
  /** They add up to 1. */
  masses: Float64Array;
  method?: Method;
}

export interface StoredDraws {
  readonly size: number;
  column(index: number): Float64Array;
  /** The standard error of the mean of a series with a value for each draw, allowing for their correlation. */
  standardError(series: Float64Array): number;
}

/** Components of the same object belong to the same draw. A copy has a new object with the same law. */
export interface JointDraw {
  readonly law: JointLaw;
}
