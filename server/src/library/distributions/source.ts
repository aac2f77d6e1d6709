import type { Distribution } from '../../math/distributions/distribution';
import { variable, type VariableValue } from '../core/values';

/** Each distribution written is a new random variable, independent of all others. */
export function source(distribution: Distribution): VariableValue {
  return variable({ kind: 'source', distribution });
}
