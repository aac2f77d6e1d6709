import type { Subject } from '../core/declaration';

export const chains: Subject = { title: 'Matrices, chains and queues', declarations: [] };
