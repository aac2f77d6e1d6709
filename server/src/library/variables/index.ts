import type { Subject } from '../core/declaration';

export const variables: Subject = { title: 'Probabilities and random variables', declarations: [] };
