/** Mid-tones, each of which stands out from both white and near-black. */
const SERIES_COLOURS = [
  '#3b82d6',
  '#d9772b',
  '#2f9e6e',
  '#c8558f',
  '#8a6fd6',
  '#a38a1f',
  '#2799ab',
  '#d65151',
];

export function seriesColour(index: number): string {
  return SERIES_COLOURS[index % SERIES_COLOURS.length];
}

/** The colours of a page or a picture, as CSS variables that follow the reader's light or dark setting. */
export function themeRules(selector: string): string {
  const light = '--paper:#ffffff;--ink:#1f2328;--soft:#59636e;--rule:#d8dee4;--panel:#f6f8fa';
  const dark = '--paper:#15191e;--ink:#e6edf3;--soft:#9aa4af;--rule:#333b44;--panel:#1e242b';
  return `${selector}{${light}}@media (prefers-color-scheme:dark){${selector}{${dark}}}`;
}
