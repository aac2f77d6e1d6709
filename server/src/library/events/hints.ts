import type { Fix } from '../core/problems';
import type { Answer } from './answer';

export function hintFor(_answer: Answer): { message: string; fixes: Fix[] } {
  return {
    message: 'The facts above do not fix this. State the overlap, exclusive or independent.',
    fixes: [],
  };
}
