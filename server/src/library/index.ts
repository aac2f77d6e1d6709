// All that a worksheet can call. Names and listings cost nothing; asking for a declaration loads its subject.
import { CATALOGUE, type Listing } from './catalogue';
import type { Declaration, Subject } from './core/declaration';
import { SUBJECT_LOADERS } from './subjects';

export type { Listing };

/** By name and by alias: the plain declaration's listing, or for a name that has only forms, the first form's. */
export const LISTINGS: ReadonlyMap<string, Listing> = listingsByName();

/** The declarations of `LISTINGS`. Going through all of them loads every subject. */
export const DECLARATIONS = {
  has: (name: string) => LISTINGS.has(name),
  keys: () => LISTINGS.keys(),
  get(name: string): Declaration | undefined {
    const listing = LISTINGS.get(name);
    return listing && load(listing);
  },
  *[Symbol.iterator](): Generator<[string, Declaration]> {
    for (const [name, listing] of LISTINGS) yield [name, load(listing)];
  },
};

/** For the reference and for tests. Reading a subject's title or declarations loads it. */
export const SUBJECTS: readonly Subject[] = Object.values(SUBJECT_LOADERS).map((loadSubject) => ({
  get title() {
    return loadSubject().title;
  },
  get declarations() {
    return loadSubject().declarations;
  },
}));

export const COMMAND_WORDS: ReadonlySet<string> = new Set(
  [...LISTINGS].flatMap(([name, { usage }]) => (usage ? name : [])),
);

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['pi', Math.PI],
  ['π', Math.PI],
  ['e', Math.E],
  ['inf', Infinity],
]);

const FORMS = CATALOGUE.filter(({ isForm }) => isForm);
const loaded = new Map<Listing, Declaration>();

/** The declarations with `when` that a name or an alias has, in the order in which a call tries them. */
export function formsOf(name: string): Declaration[] {
  const mainName = LISTINGS.get(name)?.names[0];
  return FORMS.filter(({ names }) => names[0] === mainName || names.includes(name)).map(load);
}

/** The plain declaration of a name, where it has one, and then its forms. */
export function declarationsOf(name: string): Declaration[] {
  const listing = LISTINGS.get(name);
  return [...(listing && !listing.isForm ? [load(listing)] : []), ...formsOf(name)];
}

export function isDistribution(declared: Declaration | Listing): boolean {
  const listing = 'subject' in declared ? declared : LISTINGS.get(declared.name);
  return listing?.subject === 'distributions';
}

function listingsByName(): Map<string, Listing> {
  const byName = new Map<string, Listing>();
  for (const listing of CATALOGUE)
    for (const name of listing.names) if (!listing.isForm || !byName.has(name)) byName.set(name, listing);
  return byName;
}

function load(listing: Listing): Declaration {
  let declaration = loaded.get(listing);
  if (!declaration) {
    const place =
      CATALOGUE.indexOf(listing) - CATALOGUE.findIndex(({ subject }) => subject === listing.subject);
    declaration = SUBJECT_LOADERS[listing.subject]().declarations[place];
    loaded.set(listing, declaration);
  }
  return declaration;
}
