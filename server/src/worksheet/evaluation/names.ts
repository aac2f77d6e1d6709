// Looks up values and functions, which have separate namespaces, and explains a name that is in neither.
import { COMMAND_WORDS, CONSTANTS, DECLARATIONS, isDistribution, LISTINGS } from '../../library';
import type { Declaration } from '../../library/core/declaration';
import { inWords, misspelling, Problem, type ProblemDetails } from '../../library/core/problems';
import { signatureOf, usageOf } from '../../library/core/spelling';
import { isKind, type FunctionValue, type Value } from '../../library/core/values';
import { columnOf } from '../../library/columns/choice';
import { FIRST_NAMES } from '../../library/first-release';
import type { Expression } from '../../syntax/tree';
import { functionKey, type UserFunction, valueKey } from '../scope';
import { contextAt } from './context';
import { bindingIn, type Frame } from './frame';
import { dealing } from './lazy';

/** What other tools call our functions, in lower case, where spelling alone would not lead there. */
const OTHER_NAMES = new Map(
  Object.entries({
    ...{ count: 'len length size', mean: 'avg average', sd: 'std stdev stddev', P: 'pr prob probability' },
    ...{ quantile: 'ppf percentile icdf invcdf', choose: 'c comb combin combinations ncr', ceil: 'ceiling' },
    ...{ permutations: 'perm permut npr', factorial: 'fact', sort: 'sorted', read: 'read_csv', E: 'ev' },
    ...{ B: 'bin binom', Po: 'pois poisson', N: 'norm normal gauss gaussian', U: 'unif', Geo: 'geom' },
    ...{
      Exp: 'expon',
      ChiSq: 'chi2 χ2 chisquare chisquared',
      T: 'student studentt',
      LogNormal: 'lnorm lognorm',
    },
    ...{ NegBin: 'nb nbinom negativebinomial', Hypergeom: 'hyper hypergeometric', Bernoulli: 'ber bern' },
  }).flatMap(([ours, theirs]) => theirs.split(' ').map((name) => [name, ours])),
);

/** Functions of other tools that are written another way here. */
const OTHER_WAYS = new Map([
  ['pow', 'For a power, write a^b.'],
  ['print', 'Every line shows its value without it.'],
  ['range', 'A range is written 1..10.'],
]);

const FAMILIES = new Map(
  [...LISTINGS].flatMap(([name, listing]) => (isDistribution(listing) ? [[plainly(name), name]] : [])),
);

/** A family may be written in any case, unless that spelling may as well mean a function, as `gamma(5)` does. */
const ALSO_FUNCTIONS = /^(.{1,3}|beta|gamma|binomial|logistic|chisq|density|discrete)$/i;

/** `node` is where the name is written, for a note. */
export function findValue(name: string, frame: Frame, node?: Expression): Value | undefined {
  const { locals, columns, run } = frame;
  const local = locals?.get(name);
  if (!columns?.table.columns.has(name))
    return local ?? run.open(bindingIn(frame, valueKey(name)), name) ?? constantNamed(name);

  const context = contextAt(frame, node ?? { kind: 'invalid', start: 0, end: 0 });
  const above = local ?? (columns.comeFirst ? undefined : run.open(bindingIn(frame, valueKey(name)), name));
  if (above === undefined) return columnOf(columns.table, name, context);
  if (node && local === undefined && !isKind(above, 'list')) {
    const message = `${name} is the name from above here, and not the table's column. For the column, put the table's name and a dot before it.`;
    context.inform('doubtful-result', message);
  }
  return above;
}

function constantNamed(name: string): Value | undefined {
  return name === 'cards' ? dealing().CARDS : CONSTANTS.get(name);
}

export function findUserFunction(name: string, frame: Frame): UserFunction | undefined {
  return frame.run.open(bindingIn(frame, functionKey(name)), name);
}

export type CalledFunction =
  { kind: 'user'; called: UserFunction } | { kind: 'library'; declaration: Declaration } | FunctionValue;

export function findCallee(name: string, frame: Frame): CalledFunction {
  const local = frame.locals?.get(name);
  if (local !== undefined && isKind(local, 'function')) return local;
  const called = findUserFunction(name, frame);
  if (called) return { kind: 'user', called };
  const declaration = DECLARATIONS.get(name);
  const held = declaration && !FIRST_NAMES.has(name) ? bindingIn(frame, valueKey(name)) : undefined;
  if (held?.state === 'ready' && isKind(held.content, 'function')) return held.content;
  if (declaration) return { kind: 'library', declaration };

  const value = findValue(name, frame);
  if (value !== undefined && isKind(value, 'function')) return value;
  const family = value === undefined && !ALSO_FUNCTIONS.test(name) ? FAMILIES.get(plainly(name)) : undefined;
  const law = family === undefined ? undefined : DECLARATIONS.get(family);
  if (law) return { kind: 'library', declaration: law };
  if (value === undefined) throw unknownFunction(name, frame);
  if (isKind(value, 'list')) {
    throw new Problem(
      'unknown-function',
      `${name} is a list, not a function. For an item, write ${name}[…].`,
    );
  }
  throw new Problem(
    'unknown-function',
    `${name} is a value, not a function. To multiply, write ${name}*(…).`,
    {
      fixes: [{ title: 'Insert *', replace: `${name}*` }],
    },
  );
}

/** After `~`, `poisson` and `normal` are no commands, and `exp` is no power of e. */
export function familyNamed(name: string): Declaration | undefined {
  const family = FAMILIES.get(plainly(OTHER_NAMES.get(plainly(name)) ?? name));
  return family === undefined ? undefined : DECLARATIONS.get(family);
}

function plainly(name: string): string {
  return name.toLowerCase().replaceAll('_', '');
}

export function unknownName(name: string, frame: Frame): Problem {
  const names = [...(frame.locals?.keys() ?? []), ...frame.run.recentNames(valueKey).reverse()];
  if (frame.columns) {
    const columns = [...frame.columns.table.columns.keys()];
    const options = {
      word: name,
      candidates: [...columns, ...names],
      otherwise: `Its columns are ${inWords(columns)}. Text stands in double quotes.`,
    };
    return misspelling(
      'unknown-name',
      `The table has no column ${name}, and nothing above has that name.`,
      options,
    );
  }
  const declaration = DECLARATIONS.get(name);
  const usage = declaration?.command
    ? `as a command: ${usageOf(declaration)}`
    : `as a function: ${declaration && signatureOf(declaration)}`;
  const message = `Nothing above is called ${name}.`;
  const ours = otherSpelling(name);
  if (ours) return new Problem('unknown-name', `${message} Did you mean ${ours}?`, changeTo(ours));
  const define = `Define it first, as in ${name} = …, ${name} ~ … or P(${name}) = ….`;
  // `prme -c` reads as a subtraction.
  const commands = frame.source.includes(`${name} -`) ? COMMAND_WORDS : [];
  return misspelling('unknown-name', message, {
    word: name,
    candidates: [...names, ...CONSTANTS.keys(), 'cards', 'true', 'false', ...(declaration ? [] : commands)],
    otherwise: !declaration ? define : `${name.length === 1 ? `${define} ` : ''}The word exists ${usage}`,
  });
}

function otherSpelling(name: string): string | undefined {
  if (/^.+ᶜ$/.test(name)) return `(not ${name.slice(0, -1)})`;
  return /^infinity$/i.test(name) ? 'inf' : undefined;
}

function unknownFunction(name: string, frame: Frame): Problem {
  const problem = (hint: string, details?: ProblemDetails) =>
    new Problem('unknown-function', `There is no function ${name}. ${hint}`, details);
  if (name.toLowerCase() === 'log') {
    return problem('Did you mean ln, log10 or log2?', changeTo('ln', 'log10', 'log2'));
  }
  const ours = OTHER_NAMES.get(name.toLowerCase());
  if (ours) return problem(`Did you mean ${ours}?`, changeTo(ours));
  const otherWay = OTHER_WAYS.get(name);
  if (otherWay) return problem(otherWay);
  return misspelling('unknown-function', `There is no function ${name}.`, {
    word: name,
    candidates: [...frame.run.recentNames(functionKey), ...DECLARATIONS.keys()],
    otherwise: `Define it above, as in ${name}(x) = ….`,
  });
}

function changeTo(...names: string[]): ProblemDetails {
  return { fixes: names.map((replace) => ({ title: `Change to ${replace}`, replace })) };
}
