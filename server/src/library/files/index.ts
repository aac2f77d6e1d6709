import type { Subject } from '../core/declaration';

export const files: Subject = { title: 'Files', declarations: [] };
