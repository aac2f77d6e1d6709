// A fact declares any name that is new, so a slip in an event's name would make another event without a word.
import { closestMatch } from '../../library/core/problems';
import type { Node } from '../../syntax/tree';
import { contextAt } from './context';
import type { Frame } from './frame';

const FACTS_SEARCHED = 100;
const LEAST_LETTERS = 4;

export function noteSlipsAmong(newEvents: readonly Node<'name'>[], frame: Frame): void {
  if (newEvents.length === 0 || newEvents.length > FACTS_SEARCHED) return;
  const known = contextAt(frame, newEvents[0]).facts().list.recentEvents(FACTS_SEARCHED);
  for (const node of newEvents) {
    const { text } = node;
    const match = known.has(text)
      ? undefined
      : closestMatch(
          text,
          [...known].filter((other) => mayBeSlip(text, other)),
        );
    known.add(text);
    if (match === undefined) continue;
    const fixes = [{ title: `Change to ${match}`, replace: match }];
    contextAt(frame, node).inform('doubtful-result', `${text} is a new event here. Did you mean ${match}?`, {
      fixes,
    });
  }
}

/** `door1` and `door2`, `machine_a` and `machine_b`, or `male` and `female` are meant to differ. */
function mayBeSlip(first: string, second: string): boolean {
  if (Math.abs(first.length - second.length) > 1 || Math.min(first.length, second.length) < LEAST_LETTERS - 1)
    return false;
  if (first.toLowerCase() === second.toLowerCase()) return true;
  const stem = (name: string) => name.replace(/\d+|_\p{L}$|(?<=\p{Ll})\p{Lu}$|^\p{L}_/gu, '');
  return Math.max(first.length, second.length) >= LEAST_LETTERS && stem(first) !== stem(second);
}
