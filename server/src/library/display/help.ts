import type { Block } from '../../protocol';
import type { Declaration, Parameter } from '../core/declaration';
import { flagsOf, signatureOf, usageOf } from '../core/spelling';

/** A declaration's help, for hovers, `--help` and the reference. */
export function helpBlocks(declaration: Declaration, asCommand: boolean): Block[] {
  const { summary, details, parameters, aliases, fields, examples } = declaration;
  const rows = Object.entries(parameters).map(([name, parameter]) => [
    asCommand ? flagsOf(name, parameter).join(', ') : name,
    parameterHelp(parameter),
  ]);
  const table = (columns: string[], cells: string[][]): Block[] =>
    cells.length > 0 ? [{ kind: 'table', columns, rows: cells, rowCount: cells.length }] : [];
  const also = aliases?.length ? `Also called ${aliases.join(', ')}.` : undefined;
  return [
    { kind: 'working', lines: [asCommand ? usageOf(declaration) : signatureOf(declaration)] },
    { kind: 'text', text: [summary, details, also].filter(Boolean).join(' ') },
    ...table([asCommand ? 'Flag' : 'Argument', 'Meaning'], rows),
    ...table(['Field', 'Meaning'], Object.entries(fields ?? {})),
    { kind: 'working', lines: examples.flatMap(({ source, shows }) => `${source}  # ${shows}`.split('\n')) },
  ];
}

export function parameterHelp({ help, type, default: usual }: Parameter<unknown>): string {
  const choices = type.choices ? ` One of ${type.choices.join(', ')}.` : '';
  return `${help}${choices}${usual === undefined || usual === false ? '' : ` Default: ${String(usual)}.`}`;
}
