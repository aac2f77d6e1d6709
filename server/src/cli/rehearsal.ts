// The usual questions, whose bytecode is worth keeping for the next start. See host/load-engine.ts.
import type { Use } from '../host/bytecode-cache';
import { localHost } from '../host/local-host';
import { evaluated, lastAnswer, transcript } from '../service/printing';

const QUESTIONS = ['n = 20', 'X ~ B(n, 0.5)', 'P(X > 6)', 'P(-1 < N(0, 1) <= 2)', 'binom -n 10 -k 3 -p 0.4'];
const FURTHER_QUESTIONS = [
  'quantile(N(E(X), 2), 0.9)',
  'P(2d6 >= 7)',
  'P(A) = 0.4',
  'P(not A)',
  'mean(1..5)',
];

export function rehearse(use: Use): void {
  const text = [...QUESTIONS, ...(use === 'editor' ? FURTHER_QUESTIONS : [])].join('\n');
  const worksheet = evaluated('rehearsal', text, localHost({ directory: undefined }));
  const manner = { explain: false, terminal: { colour: false, width: 80 } };
  transcript(worksheet, manner);
  lastAnswer(worksheet, manner);
}
