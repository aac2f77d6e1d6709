import type { Subject } from '../core/declaration';

export const statistics: Subject = { title: 'Statistics commands', declarations: [] };
