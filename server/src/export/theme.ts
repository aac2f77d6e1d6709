/** The colours of a page or a picture, as CSS variables that follow the reader's light or dark setting. */
export function themeRules(selector: string): string {
  const light = '--paper:#ffffff;--ink:#1f2328;--soft:#59636e;--rule:#d8dee4;--panel:#f6f8fa';
  const dark = '--paper:#15191e;--ink:#e6edf3;--soft:#9aa4af;--rule:#333b44;--panel:#1e242b';
  return `${selector}{${light}}@media (prefers-color-scheme:dark){${selector}{${dark}}}`;
}
