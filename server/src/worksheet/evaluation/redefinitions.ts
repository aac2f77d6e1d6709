// Definitions of functions that were probably meant as something else: as working, or as a fact.
import { isKind, type Value } from '../../library/core/values';
import { FIRST_NAMES } from '../../library/first-release';
import type { Span, Statement } from '../../syntax/tree';
import { descendants, nameUsedBy } from '../../syntax/walk';
import { valueKey } from '../scope';
import type { Frame } from './frame';

export function doubtDefinition(
  { name, parameters, value }: Statement & { kind: 'function' },
  { run, source }: Frame,
): void {
  const used = new Set(descendants([value]).map(nameUsedBy));
  const isConstant = parameters.length > 0 && parameters.every(({ text }) => !used.has(text));
  const sign = source.lastIndexOf('=', value.start);
  const head = source.slice(name.start, sign).trim();
  const edit = (title: string, { start, end }: Span, text: string) => ({ title, start, end, text });
  const warn = (message: string, edits: ReturnType<typeof edit>[]) =>
    run.keep({
      severity: 'warning',
      code: 'redefinition',
      message,
      start: name.start,
      end: name.end,
      edits,
      related: [],
    });

  const isRandom = ({ text }: { text: string }) => {
    const binding = run.read(valueKey(text));
    return binding?.state === 'ready' && isKind(binding.content as Value, 'variable');
  };
  if (
    /^(corr?|correlation|cov|rho)$/i.test(name.text) &&
    isConstant &&
    parameters.length === 2 &&
    parameters.every(isRandom)
  ) {
    const pair = `[${parameters.map(({ text }) => text).join(', ')}]`;
    const isCovariance = /^cov$/i.test(name.text);
    const joined = `${pair} = correlate(${pair}, ${isCovariance ? 'r' : source.slice(value.start, value.end)})`;
    const message = `This defines a function ${name.text}, and does not link the two variables. To link them${isCovariance ? ' with a correlation r' : ''}, write ${joined}.`;
    return warn(
      message,
      isCovariance ? [] : [edit(`Change to ${joined}`, { start: name.start, end: value.end }, joined)],
    );
  }
  const check = edit('Change to ==', { start: sign, end: sign + 1 }, '==');
  if (parameters.length === 1 && /^(p|pr|prob|probability)$/i.test(name.text) && isConstant) {
    const message = `This defines a function ${name.text}, and states nothing about ${parameters[0].text}. For a probability, write P(${parameters[0].text}) = ….`;
    warn(message, [edit('Change to P', name, 'P')]);
  } else if (FIRST_NAMES.has(name.text)) {
    const other = `my_${name.text}`;
    const rename = edit(`Call it ${other}`, name, other);
    const isWorking = isConstant || parameters.some(isRandom);
    const mend = isWorking
      ? `To check your working, write ${head} == ….`
      : `Give your function another name, such as ${other}.`;
    warn(
      `This replaces the built-in ${name.text} on all the lines below. ${mend}`,
      isWorking ? [check, rename] : [rename],
    );
  } else if (isConstant && parameters.every(isRandom)) {
    warn(
      `This defines a function ${name.text} that gives the same value for everything, and says nothing about ${parameters[0].text}. To name a number, leave out the brackets.`,
      [],
    );
  }
}
