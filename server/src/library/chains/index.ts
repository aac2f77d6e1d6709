import type { Subject } from '../core/declaration';
import { markov } from './markov';
import { matrices } from './matrices';
import { questions } from './questions';
import { queue } from './queue';

export const chains: Subject = {
  title: 'Chains and queues',
  declarations: [markov, ...questions, queue, ...matrices],
};
