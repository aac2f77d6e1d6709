import type { Subject } from '../core/declaration';
import { explode, reroll } from './again';
import { deal } from './deal';
import { forms } from './forms';
import { hands } from './hands';
import { pool } from './pools';

export const games: Subject = {
  title: 'Dice and cards',
  declarations: [pool, deal, explode, reroll, ...hands, ...forms],
};
