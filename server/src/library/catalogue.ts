// What is known of every function and command without loading its subject. The build runs this file, and puts its
// result in its place, so it must export nothing but `CATALOGUE`, and that must be plain JSON.
import type { Declaration } from './core/declaration';
import { signatureOf, usageOf } from './core/spelling';
import { SUBJECT_LOADERS, type SubjectName } from './subjects';

export interface Listing {
  /** The name, and then its aliases. */
  names: string[];
  subject: SubjectName;
  summary: string;
  signature: string;
  /** How it is written as a command, if it is one. */
  usage?: string;
  /** Whether it is one form of a name, which takes only the calls that its `when` accepts. */
  isForm?: true;
}

/** For each subject, one listing for each declaration, in the subject's own order. */
export const CATALOGUE: readonly Listing[] = Object.entries(SUBJECT_LOADERS).flatMap(([subject, load]) =>
  load().declarations.map((declaration) => listingOf(declaration, subject as SubjectName)),
);

function listingOf(declaration: Declaration, subject: SubjectName): Listing {
  const { name, aliases = [], summary, command } = declaration;
  return {
    names: [name, ...aliases],
    subject,
    summary,
    signature: signatureOf(declaration),
    usage: command && usageOf(declaration),
    isForm: 'when' in declaration || undefined,
  };
}
