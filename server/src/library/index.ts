// All that a worksheet can call.
import { arithmetic } from './arithmetic';
import { chains } from './chains';
import type { Declaration, Subject } from './core/declaration';
import { distributions } from './distributions';
import { events } from './events';
import { files } from './files';
import { forecast } from './forecast';
import { games } from './games';
import { inference } from './inference';
import { integers } from './integers';
import { models } from './models';
import { network } from './network';
import { solving } from './solving';
import { statistics } from './statistics';
import { tables } from './tables';
import { variables } from './variables';

export const SUBJECTS: readonly Subject[] = [
  arithmetic,
  distributions,
  variables,
  events,
  solving,
  models,
  games,
  chains,
  files,
  tables,
  inference,
  statistics,
  integers,
  forecast,
  network,
];

/** By name and by alias. */
export const DECLARATIONS: ReadonlyMap<string, Declaration> = new Map(
  SUBJECTS.flatMap(({ declarations }) => declarations).flatMap((declaration) =>
    [declaration.name, ...(declaration.aliases ?? [])].map((name) => [name, declaration] as const),
  ),
);

export const COMMAND_WORDS: ReadonlySet<string> = new Set(
  [...DECLARATIONS].flatMap(([name, { command }]) => (command ? name : [])),
);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
  ['inf', Infinity],
]);

export function isDistribution(declaration: Declaration): boolean {
  return distributions.declarations.includes(declaration);
}
