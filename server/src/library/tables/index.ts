import type { Subject } from '../core/declaration';

export const tables: Subject = { title: 'Tables', declarations: [] };
