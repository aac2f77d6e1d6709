import type { Subject } from '../core/declaration';

export const distributions: Subject = { title: 'Distributions', declarations: [] };
