import { DEFAULT_EDITOR_SETTINGS, type EditorSettings } from '../protocol';

/** Any client may send anything. A value that makes no sense is taken as absent. */
export function readSettings(section: unknown): EditorSettings {
  const given = (section ?? {}) as Record<string, unknown>;
  const pick = <Key extends keyof EditorSettings>(key: Key, isValid: (value: unknown) => boolean) =>
    isValid(given[key]) ? (given[key] as EditorSettings[Key]) : DEFAULT_EDITOR_SETTINGS[key];
  return {
    showResults: pick(
      'showResults',
      (value) => value === 'codeLens' || value === 'inline' || value === 'both',
    ),
    significantFigures: pick(
      'significantFigures',
      (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 17,
    ),
    timeBudget: pick('timeBudget', (value) => typeof value === 'number' && value >= 0),
  };
}
