// `npm run docs`: writes docs/reference.md from the declarations.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { blocksToMarkdown, fenced } from '../server/src/export/markdown';
import { SUBJECTS } from '../server/src/library';
import type { Declaration } from '../server/src/library/core/declaration';
import { signatureOf } from '../server/src/library/core/spelling';
import { helpBlocks } from '../server/src/library/display/help';
import { type Block, LANGUAGE_ID } from '../server/src/protocol';

export const REFERENCE_PATH = join(__dirname, '..', 'docs', 'reference.md');

const INTRODUCTION = `<!-- Written by \`npm run docs\`. To change an entry, edit its declaration in server/src/library. -->

# Reference

Every function and command, as \`prob help NAME\` and a hover show it. [The guide](language.md) explains the statements
and operators. In a signature, \`?\` marks an argument that may be left out, and \`…\` one that may be repeated. A command's
flag \`--group-size\` is its function's argument \`group_size\`. The examples' files are in [examples/](../examples).`;

export function referencePage(): string {
  const declarations = SUBJECTS.flatMap((subject) => subject.declarations);
  const index = SUBJECTS.map(({ title, declarations: own }) => {
    const links = own.map((declaration) => `[${declaration.name}](#${anchorOf(declaration, declarations)})`);
    return `| ${title} | ${links.join(', ')} |`;
  });
  const sections = SUBJECTS.flatMap(({ title, declarations: own }) => [`## ${title}`, ...own.map(entryOf)]);
  return `${[INTRODUCTION, ['| Subject | Names |', '| :-- | :-- |', ...index].join('\n'), ...sections].join('\n\n')}\n`;
}

/** Anchors ignore case, so `P` and `p`, or `Beta` and `beta`, are told apart by a count, as GitHub does it. */
function anchorOf(declaration: Declaration, all: Declaration[]): string {
  const anchor = declaration.name.toLowerCase();
  const earlier = all.filter(({ name }) => name.toLowerCase() === anchor).indexOf(declaration);
  return earlier === 0 ? anchor : `${anchor}-${earlier}`;
}

function entryOf(declaration: Declaration): string {
  const { name, command, examples } = declaration;
  // The last block holds the examples, which get a fence each here, since each is a worksheet of its own.
  const [usage, ...help] = helpBlocks(declaration, command !== undefined).slice(0, -1);
  const asFunction: Block[] = command
    ? [{ kind: 'text', text: `As a function: ${signatureOf(declaration)}` }]
    : [];
  return [
    `### \`${name}\``,
    blocksToMarkdown([usage, ...help, ...asFunction], { mostRows: Infinity }),
    ...examples.map(({ source, shows }) => fenced(`${source}  # ${shows}`, LANGUAGE_ID)),
  ].join('\n\n');
}

if (require.main === module) writeFileSync(REFERENCE_PATH, referencePage());
