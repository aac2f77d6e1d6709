import type { Subject } from '../core/declaration';
import { continuousFamilies } from './continuous';
import { discreteFamilies } from './discrete';

export const distributions: Subject = {
  title: 'Distributions',
  declarations: [...discreteFamilies, ...continuousFamilies],
};
