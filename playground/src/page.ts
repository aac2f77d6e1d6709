// Small things that every part of the page needs. Text is only ever set as text.

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function inform(message: string, kind: 'note' | 'warning' = 'note'): void {
  const notice = byId('notice');
  const [text, dismiss] = notice.children as unknown as HTMLElement[];
  Object.assign(notice, { hidden: false, className: kind });
  text.textContent = message;
  dismiss.onclick = clearNotice;
}

export function warn(problem: unknown): void {
  inform(messageOf(problem), 'warning');
}

export function clearNotice(): void {
  byId('notice').hidden = true;
}

/** The server's refusals have a message too, but are no `Error`s. */
export function messageOf(problem: unknown): string {
  return String((problem as Error | undefined)?.message ?? problem);
}

/** Wraps a listener, so that its failure is told to the visitor. */
export function reportingFailure<Args extends unknown[]>(action: (...args: Args) => unknown) {
  return async (...args: Args): Promise<void> => {
    try {
      await action(...args);
    } catch (error) {
      warn(error);
    }
  };
}

export function download(fileName: string, content: string | Uint8Array): void {
  // Without a type of its own, some browsers add `.txt` to the name.
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  element('a', { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copyText(text: string): Promise<void> {
  // Only a page from https or from this machine has a clipboard.
  if (!navigator.clipboard)
    throw new Error('The browser does not let this page copy. Select the text, and copy it.');
  await navigator.clipboard.writeText(text);
}
