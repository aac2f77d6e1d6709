import { blocksToText, type TerminalOptions } from '../../export/terminal';
import { KEYWORDS } from '../../features/help';
import { declarationsOf, LISTINGS, SUBJECTS } from '../../library';
import { helpBlocks } from '../../library/display/help';
import type { Block } from '../../protocol';

export function topics(): string[] {
  return [...LISTINGS.keys(), ...Object.keys(KEYWORDS)];
}

/** On a word of the language, or every form of a function or a command. Nothing for any other name. */
export function helpOn(name: string, terminal: TerminalOptions): string | undefined {
  const forms = declarationsOf(name).map((form) =>
    blocksToText(helpBlocks(form, form.command !== undefined), terminal),
  );
  for (const [word, [example, text]] of Object.entries(KEYWORDS))
    if (word === name)
      forms.push(
        blocksToText(
          [
            { kind: 'working', lines: [example] },
            { kind: 'text', text },
          ],
          terminal,
        ),
      );
  return forms.length > 0 ? forms.join('\n\nAnother form:\n\n') : undefined;
}

export function functionList(terminal: TerminalOptions): string {
  const blocks = SUBJECTS.flatMap(({ title, declarations }): Block[] => {
    const text = [...new Set(declarations.map(({ name }) => name))].join(', ');
    return text === ''
      ? []
      : [
          { kind: 'heading', text: title },
          { kind: 'text', text },
        ];
  });
  blocks.push(
    { kind: 'heading', text: 'Words of the language' },
    { kind: 'text', text: Object.keys(KEYWORDS).join(', ') },
  );
  return blocksToText(blocks, terminal);
}
