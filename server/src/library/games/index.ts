import type { Subject } from '../core/declaration';

export const games: Subject = { title: 'Dice and cards', declarations: [] };
