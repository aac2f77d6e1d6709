import type { Distribution } from '../../distributions/distribution';

/** A numeric law that is less accurate than quadrature usually is, and says by how much. */
export interface ApproximateLaw extends Distribution {
  /** The same law, worked out less finely. How far an answer moves under it bounds that answer's error. */
  readonly coarser?: Distribution;
  /** A further bound on the error of each of its probabilities. */
  readonly chanceError?: number;
  /** Its own draws are found by a slow search, so that simulation does better with a table of its quantiles. */
  readonly drawsBySearch?: boolean;
}

/** The same law, claiming less. It is not copied, since a law's methods may live on its prototype. */
export function asNumeric(law: Distribution): Distribution {
  const isPlain = Object.getPrototypeOf(law) === Object.prototype;
  return Object.assign(isPlain ? { ...law } : (Object.create(law) as Distribution), {
    method: 'numeric' as const,
  });
}
