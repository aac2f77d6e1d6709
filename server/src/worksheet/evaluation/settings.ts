import { misspelling, Problem } from '../../library/core/problems';
import { bigWhole, wholeNumber } from '../../library/core/types';
import type { Statement } from '../../syntax/tree';
import { FIGURES, ready, SEED, STRICT } from '../scope';
import { contextAt } from './context';
import type { Effect } from './facts';
import { at, type Frame } from './frame';

/** What `set` takes, with the help that the editor shows. */
export const SETTINGS = {
  sigfigs: 'The significant figures shown, from 1 to 17. The default is 10.',
  seed: 'The seed of all simulation below, a whole number.',
  strict: 'With on, every warning below is an error. The default is off.',
};

export function applySetting({ name, value: node }: Statement & { kind: 'set' }, frame: Frame): Effect {
  if (!Object.hasOwn(SETTINGS, name.text)) {
    at(frame, name, () => {
      const options = {
        word: name.text,
        candidates: Object.keys(SETTINGS),
        otherwise: 'There are sigfigs, seed and strict.',
      };
      throw misspelling('unknown-option', `There is no setting ${name.text}.`, options);
    });
  }
  return at(frame, node, (): Effect => {
    const isSwitch = name.text === STRICT && node.kind === 'name';
    const value = isSwitch ? ({ on: true, off: false }[node.text] ?? '') : frame.evaluate(node, frame);
    const context = contextAt(frame, node);
    if (name.text === STRICT) {
      if (typeof value === 'boolean') return { value, defines: [[STRICT, ready(value)]] };
      throw new Problem('invalid-argument', 'strict must be on or off.');
    }
    if (name.text === SEED) {
      const seed = bigWhole().convert(value, context, SEED);
      if (seed !== undefined) return { value, defines: [[SEED, ready(String(seed))]] };
      throw new Problem('invalid-argument', 'seed must be a whole number.');
    }
    const figures = wholeNumber(1, 17).convert(value, context, FIGURES);
    if (figures !== undefined) return { value, defines: [[FIGURES, ready(figures)]] };
    throw new Problem('invalid-argument', 'sigfigs must be a whole number from 1 to 17.');
  });
}
