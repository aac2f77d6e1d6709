// Looks up values and functions, which have separate namespaces, and explains a name that is in neither.
import { CONSTANTS, DECLARATIONS } from '../../library';
import type { Declaration } from '../../library/core/declaration';
import { misspelling, Problem } from '../../library/core/problems';
import { signatureOf, usageOf } from '../../library/core/spelling';
import { isKind, type FunctionValue, type Value } from '../../library/core/values';
import { functionKey, type UserFunction, valueKey } from '../scope';
import { bindingIn, type Frame } from './frame';

/** What other tools call our functions, where spelling alone would not lead there. */
const OTHER_NAMES = new Map(
  Object.entries({
    ...{ log: 'ln', len: 'count', length: 'count', avg: 'mean', average: 'mean', std: 'sd', stdev: 'sd' },
    ...{
      Pr: 'P',
      prob: 'P',
      ppf: 'quantile',
      comb: 'choose',
      nCr: 'choose',
      C: 'choose',
      nPr: 'permutations',
    },
    ...{ Bin: 'B', Gaussian: 'N', Chi2: 'ChiSq', read_csv: 'read' },
  }),
);

export function findValue(name: string, frame: Frame): Value | undefined {
  return (
    frame.locals?.get(name) ?? frame.run.open(bindingIn(frame, valueKey(name)), name) ?? CONSTANTS.get(name)
  );
}

export function findUserFunction(name: string, frame: Frame): UserFunction | undefined {
  return frame.run.open(bindingIn(frame, functionKey(name)), name);
}

export type Callee =
  { kind: 'user'; called: UserFunction } | { kind: 'library'; declaration: Declaration } | FunctionValue;

export function findCallee(name: string, frame: Frame): Callee {
  const local = frame.locals?.get(name);
  if (local !== undefined && isKind(local, 'function')) return local;
  const called = findUserFunction(name, frame);
  if (called) return { kind: 'user', called };
  const declaration = DECLARATIONS.get(name);
  if (declaration) return { kind: 'library', declaration };

  const value = findValue(name, frame);
  if (value !== undefined && isKind(value, 'function')) return value;
  if (value === undefined) throw unknownFunction(name, frame);
  throw new Problem(
    'unknown-function',
    `${name} is a value, not a function. To multiply, write ${name}*(…).`,
    {
      fixes: [{ title: 'Insert *', replace: `${name}*` }],
    },
  );
}

export function unknownName(name: string, frame: Frame): Problem {
  const names = [...(frame.locals?.keys() ?? []), ...frame.run.recentNames(valueKey).reverse()];
  const declaration = DECLARATIONS.get(name);
  const usage = declaration?.command
    ? `as a command: ${usageOf(declaration)}`
    : `as a function: ${declaration && signatureOf(declaration)}`;
  const dice = /^d\d+$/.test(name) ? `For a die, write 1${name}.` : undefined;
  return misspelling('unknown-name', `Nothing above is called ${name}.`, {
    word: name,
    candidates: [...names, ...CONSTANTS.keys(), 'true', 'false'],
    otherwise:
      declaration && name.length > 1
        ? `The word exists ${usage}`
        : (dice ?? `Define it first, as in ${name} = …, ${name} ~ … or P(${name}) = ….`),
  });
}

function unknownFunction(name: string, frame: Frame): Problem {
  const message = `There is no function ${name}.`;
  const ours = OTHER_NAMES.get(name);
  if (ours) {
    return new Problem(
      'unknown-function',
      `${message} Did you mean ${ours}${name === 'log' ? ', or log10' : ''}?`,
      {
        fixes: [{ title: `Change to ${ours}`, replace: ours }],
      },
    );
  }
  return misspelling('unknown-function', message, {
    word: name,
    candidates: [...frame.run.recentNames(functionKey), ...DECLARATIONS.keys()],
    otherwise: `Define it above, as in ${name}(x) = ….`,
  });
}
