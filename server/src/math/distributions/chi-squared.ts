import { continuous } from './continuous';
import type { Distribution } from './distribution';
import { gammaLaw } from './gamma';
import { checkShape } from './parameters';

export function chiSquared(df: number): Distribution {
  checkShape('df', df);
  return continuous({ family: 'ChiSq', title: 'Chi-squared', parameters: { df }, ...gammaLaw(df / 2, 2) });
}
