import { blocksToText, type TerminalOptions } from '../../export/terminal';
import { declarationsOf, SUBJECTS } from '../../library';
import { helpBlocks } from '../../library/display/help';
import type { Block } from '../../protocol';

/** On every form of a function or a command. Nothing where there is none of this name. */
export function helpOn(name: string, terminal: TerminalOptions): string | undefined {
  const forms = declarationsOf(name).map((form) =>
    blocksToText(helpBlocks(form, form.command !== undefined), terminal),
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
  return blocksToText(blocks, terminal);
}
