import type { ClientCapabilities } from 'vscode-languageserver';
import { DEFAULT_EDITOR_SETTINGS, type EditorSettings } from '../protocol';

/** Any client may send anything. A value that makes no sense is taken as absent. */
export function readSettings(section: unknown, capabilities: ClientCapabilities): EditorSettings {
  const given = (section ?? {}) as Record<string, unknown>;
  const pick = <Key extends keyof EditorSettings>(key: Key, isValid: (value: unknown) => boolean) =>
    isValid(given[key]) ? (given[key] as EditorSettings[Key]) : DEFAULT_EDITOR_SETTINGS[key];
  return {
    showResults: hasOnlyHints(capabilities)
      ? 'inline'
      : pick('showResults', (value) => value === 'codeLens' || value === 'inline' || value === 'both'),
    significantFigures: pick(
      'significantFigures',
      (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 17,
    ),
    timeBudget: pick('timeBudget', (value) => typeof value === 'number' && value >= 0),
  };
}

/** Whether the editor shows inlay hints but no lenses, as Helix does. */
export function hasOnlyHints({ textDocument, workspace }: ClientCapabilities): boolean {
  const has = (kind: 'codeLens' | 'inlayHint') => Boolean(textDocument?.[kind] ?? workspace?.[kind]);
  return has('inlayHint') && !has('codeLens');
}
