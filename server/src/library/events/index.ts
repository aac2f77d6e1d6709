import type { Subject } from '../core/declaration';

export const events: Subject = { title: 'Events', declarations: [] };
