import type { Subject } from '../core/declaration';

export const network: Subject = { title: 'Networks', declarations: [] };
