// Messages to the user. They may quote a worksheet or a file, so they are shown as plain text.
import { window } from 'vscode';

const STATUS_MILLISECONDS = 4000;

/** Resolves to whether the user chose the action. */
export async function inform(message: string, action?: string): Promise<boolean> {
  const actions = action === undefined ? [] : [action];
  return (await window.showInformationMessage(plain(message), ...actions)) !== undefined;
}

export function warn(message: string): void {
  void window.showWarningMessage(plain(message));
}

export function showStatus(message: string): void {
  window.setStatusBarMessage(plain(message), STATUS_MILLISECONDS);
}

/** Wraps a command or a listener, so that its failure is told in its own words and not lost in a log. */
export function reportingFailure<Args extends unknown[]>(action: (...args: Args) => unknown) {
  return async (...args: Args): Promise<unknown> => {
    try {
      return await action(...args);
    } catch (error) {
      warn(error instanceof Error ? error.message : String(error));
      return undefined;
    }
  };
}

/** VS Code makes a link of `[text](command:…)` and an icon of `$(name)`. A zero-width space breaks both. */
export function plain(text: string): string {
  return text.replace(/([\]$])\(/g, '$1\u200b(');
}
