import type { Subject } from '../core/declaration';

export const models: Subject = { title: 'Models and estimates', declarations: [] };
