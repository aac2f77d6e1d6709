import type { Subject } from '../core/declaration';

export const inference: Subject = { title: 'Tests and fits', declarations: [] };
