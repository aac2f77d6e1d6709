import type { Subject } from '../core/declaration';
import { collatzDeclarations } from './collatz';
import { primeDeclarations } from './prime';

export const integers: Subject = {
  title: 'Primes and Collatz',
  declarations: [...primeDeclarations, ...collatzDeclarations],
};
