// How the editor behaves: CodeMirror's usual keys, and the language server's help.
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  completionKeymap,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintGutter, lintKeymap } from '@codemirror/lint';
import {
  findReferencesKeymap,
  hoverTooltips,
  jumpToDefinitionKeymap,
  renameKeymap,
  serverCompletionSource,
  signatureHelp,
} from '@codemirror/lsp-client';
import { searchKeymap } from '@codemirror/search';
import type { Extension } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { editorTheme } from './editor-theme';
import { highlighting } from './highlighting';

export function editing(): Extension {
  return [
    editorTheme,
    highlighting(),
    lineNumbers(),
    lintGutter(),
    highlightActiveLine(),
    // A link's text could otherwise hide characters that change what a line seems to say.
    highlightSpecialChars(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'The worksheet' }),
    history(),
    bracketMatching(),
    closeBrackets(),
    hoverTooltips(),
    signatureHelp(),
    autocompletion({ override: [serverCompletionSource], defaultKeymap: false, icons: false }),
    keymap.of([
      // Enter only ever ends the line. Where no list is open, Tab leaves the editor.
      { key: 'Tab', run: acceptCompletion },
      ...completionKeymap.filter(({ key }) => key !== 'Enter'),
      ...closeBracketsKeymap,
      ...defaultKeymap,
      ...historyKeymap,
      ...searchKeymap,
      ...lintKeymap,
      ...renameKeymap,
      ...jumpToDefinitionKeymap,
      ...findReferencesKeymap,
    ]),
  ];
}
