// Does what the user asked for in the panel, where that reaches beyond the panel itself.
import { commands, Range, Selection, TextEditorRevealType, workspace, WorkspaceEdit } from 'vscode';
import { Commands, type LineParams } from '../../../server/src/protocol';
import type { BoundEdit, PanelAction } from '../../messages';
import { copyResult } from '../commands/results';
import { saveAttachment, saveChartCsv, saveChartPng } from '../commands/saving';
import { focusWorksheet, openWorksheet } from '../editors';
import { showStatus } from '../notices';
import type { Server } from '../server';
import { numberLike } from './text-changes';

type OutwardAction = Exclude<PanelAction, { kind: 'ready' | 'setOptions' | 'askRows' }>;

export async function perform(action: OutwardAction, server: Server): Promise<void> {
  switch (action.kind) {
    case 'reveal':
      return reveal(action.target);
    case 'stop':
    case 'run':
      return commands.executeCommand(Commands[action.kind], action.target.uri, action.target.line);
    case 'copy':
      return copyResult(server, action.target, action.form);
    case 'moveBound':
      await moveBound(action.edit);
      // Undo goes to whatever has the focus, and after a drag the user expects it to undo the drag.
      if (action.focusEditor) await focusWorksheet(action.edit.uri);
      return;
    case 'savePng':
      return saveChartPng(action.uri, action.base64);
    case 'saveCsv':
      return saveChartCsv(server, action.uri, action.chart);
    case 'saveAttachment':
      return saveAttachment(server, action.target, action.name);
  }
}

async function reveal({ uri, line }: LineParams): Promise<void> {
  const editor = await focusWorksheet(uri);
  editor.selection = new Selection(line, 0, line, 0);
  editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
}

async function moveBound({ uri, version, range: { start, end }, value }: BoundEdit): Promise<void> {
  const document = openWorksheet(uri);
  // In any other version the range may hold other text.
  if (document?.version !== version) {
    showStatus('The worksheet has changed, so the bound was not moved');
    return;
  }
  const range = new Range(start.line, start.character, end.line, end.character);
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, range, numberLike(document.getText(range), value));
  await workspace.applyEdit(edit);
}
