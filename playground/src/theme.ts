// Light or dark: as the system is, until the visitor chooses.
import { byId } from './page';
import { keep, recall } from './storage';

const THEME = 'theme';

export function followTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const [button, frame] = [byId('theme'), byId<HTMLIFrameElement>('panel')];
  const isDark = () => (recall(THEME) ?? (system.matches ? 'dark' : 'light')) === 'dark';
  const apply = () => {
    for (const body of [document.body, frame.contentDocument?.body]) {
      body?.classList.toggle('vscode-dark', isDark());
      body?.classList.toggle('vscode-light', !isDark());
    }
    button.textContent = isDark() ? 'Light' : 'Dark';
    button.ariaLabel = `${button.textContent} theme`;
  };
  button.onclick = () => {
    keep(THEME, isDark() ? 'light' : 'dark');
    apply();
  };
  system.addEventListener('change', apply);
  frame.addEventListener('load', apply);
  apply();
}
