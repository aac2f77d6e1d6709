import type { Subject } from '../core/declaration';

export const solving: Subject = { title: 'Asking backwards', declarations: [] };
