// The editor's look. Its colours are the variables of public/colours.css, so it follows the page's theme.
import { EditorView } from '@codemirror/view';

const editorColour = (name: string) => `var(--vscode-${name})`;
const WIDGET = {
  backgroundColor: editorColour('editorHoverWidget-background'),
  color: editorColour('foreground'),
  fontFamily: editorColour('font-family'),
};
const RULE = `1px solid ${editorColour('editorHoverWidget-border')}`;
const BUTTON = {
  padding: '1px 9px',
  border: 'none',
  borderRadius: '4px',
  background: editorColour('button-background'),
  color: editorColour('button-foreground'),
  font: `13px/1.5 ${editorColour('font-family')}`,
  cursor: 'pointer',
};

export const editorTheme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: `${editorColour('editor-font-family')}, monospace`, lineHeight: '1.6' },
  '.cm-content': { padding: '8px 0 30vh', caretColor: editorColour('foreground') },
  '.cm-content ::selection': { backgroundColor: 'var(--selection-colour)' },
  '.cm-gutters': {
    border: 'none',
    background: editorColour('editor-background'),
    color: editorColour('descriptionForeground'),
  },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '2.2em', fontSize: '85%', lineHeight: '1.9' },
  '.cm-gutter-lint': { width: '1.1em' },
  '.cm-gutter-lint .cm-gutterElement': { padding: '0.3em 0.15em' },
  '.cm-lint-marker': { width: '0.8em', height: '0.8em' },
  '.cm-activeLine': { backgroundColor: `color-mix(in srgb, ${editorColour('foreground')} 5%, transparent)` },

  '.token-function, .token-class': { color: 'var(--function-colour)' },
  '.token-type, .token-enumMember': { color: 'var(--random-colour)' },
  '.token-keyword': { color: 'var(--keyword-colour)' },
  '.token-string': { color: 'var(--string-colour)' },

  '.result': {
    display: 'inline-block',
    boxSizing: 'border-box',
    maxWidth: '100%',
    paddingLeft: '3ch',
    textIndent: '-2ch',
    verticalAlign: 'top',
    color: 'var(--result-colour)',
    fontWeight: '600',
    cursor: 'pointer',
  },
  '.result::before': { content: '"→ "', fontWeight: 'normal' },
  '.result.stale': { color: editorColour('descriptionForeground'), fontWeight: 'normal' },
  '.action': { ...BUTTON, marginLeft: '1ch' },
  '.cm-diagnosticAction': { ...BUTTON, margin: '4px 6px 0 0' },
  '.cm-diagnosticText': { display: 'block' },
  '.cm-button': BUTTON,
  '.cm-textfield': { border: RULE, background: editorColour('editor-background'), color: 'inherit' },

  '.cm-panels': { ...WIDGET, borderTop: RULE },
  '.cm-panel [name=close]': { color: 'inherit' },
  '.cm-panel.cm-panel-lint ul [aria-selected], .cm-panel.cm-panel-lint ul:focus [aria-selected]': {
    background: 'var(--selection-colour)',
    color: 'inherit',
  },
  '.cm-tooltip': {
    ...WIDGET,
    border: RULE,
    borderRadius: '6px',
    maxWidth: 'min(42em, 94vw)',
    fontSize: '13px',
  },
  '.cm-tooltip-hover': { maxHeight: '60vh', overflow: 'auto' },
  '.cm-lsp-documentation': { padding: '4px 10px' },
  '.cm-lsp-documentation pre': { whiteSpace: 'pre-wrap' },
  '.cm-lsp-documentation img': { maxWidth: '100%' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': {
    background: 'var(--selection-colour)',
    color: 'inherit',
  },
  '.cm-completionDetail': { color: editorColour('descriptionForeground'), fontStyle: 'normal' },
});
