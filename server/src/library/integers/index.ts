import type { Subject } from '../core/declaration';

export const integers: Subject = { title: 'Primes and Collatz', declarations: [] };
