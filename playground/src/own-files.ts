// Bringing files in, by the Open button or by dropping them, and the dialog in which they are renamed and deleted.
import { MOST_SUPPLIED_BYTES } from '../../server/src/host/editor-protocol';
import type { Desk } from './desk';
import { byId, element, inform, reportingFailure } from './page';
import { ownWorksheets } from './storage';

/** A browser keeps about five times this much text for a site. */
const MOST_WORKSHEET_BYTES = 2 ** 20;
const WORKSHEET_NAME = /^[^/\\]+\.prob$/;
/** Folders are allowed, so that a file can take the path that a worksheet reads. */
const DATA_PATH = /^(?!.*(^|\/)\.*(\/|$))[^\\]+$/;

export function acceptFiles(desk: Desk): void {
  const takeAll = reportingFailure(async (files: File[]) => {
    // Opening a worksheet clears the notice, so the data come last.
    for (const file of files.filter(isWorksheet)) await takeWorksheet(file, desk);
    for (const file of files.filter((one) => !isWorksheet(one))) await takeData(file, desk);
  });
  const chooser = byId<HTMLInputElement>('chooser');
  byId('open').onclick = () => chooser.click();
  chooser.onchange = () => void takeAll([...(chooser.files ?? [])]).then(() => (chooser.value = ''));

  // In the capturing phase, since the editor would paste a dropped file's text.
  const onDrag = (type: 'dragenter' | 'dragover' | 'dragleave' | 'drop', target: Window) => {
    const listener = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      document.body.classList.toggle('is-dropping', type === 'dragenter' || type === 'dragover');
      if (type === 'drop') void takeAll([...event.dataTransfer.files]);
    };
    target.addEventListener(type, listener, true);
  };
  const frame = byId<HTMLIFrameElement>('panel');
  const watch = (target: Window | null) => {
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const)
      if (target) onDrag(type, target);
  };
  watch(window);
  if (frame.contentDocument?.URL.endsWith('panel.html')) watch(frame.contentWindow);
  else frame.addEventListener('load', () => watch(frame.contentWindow));
}

function isWorksheet({ name }: File): boolean {
  return /\.prob$/i.test(name);
}

async function takeWorksheet(file: File, desk: Desk): Promise<void> {
  requireAtMost(file, MOST_WORKSHEET_BYTES);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
  desk.add(file.name, new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n'));
}

async function takeData(file: File, { editor: { files } }: Desk): Promise<void> {
  requireAtMost(file, MOST_SUPPLIED_BYTES);
  const isKnown = (await files.ownPaths()).includes(file.name);
  const isKept = await files.add(file.name, file).catch(() => {
    throw new Error(`${file.name} could not be read. If it is a folder, drop the files in it.`);
  });
  if (!isKept) return;
  inform(
    isKnown
      ? `Replaced ${file.name}.`
      : `Added ${file.name}. To use it, write: data = read(${JSON.stringify(file.name)})`,
  );
}

function requireAtMost({ name, size }: File, mostBytes: number): void {
  if (size > mostBytes)
    throw new Error(`${name} is too large: the playground takes up to ${mostBytes / 2 ** 20} MB.`);
}

export async function showOwnFiles(desk: Desk): Promise<void> {
  const { files } = desk.editor;
  const remark = byId('files-remark');
  const fill = (
    id: string,
    names: string[],
    keeper: Pick<Desk, 'rename' | 'remove'>,
    form: RegExp,
    rule: string,
  ) => {
    const rowOf = (name: string) => {
      const field = element('input', { value: name, ariaLabel: `Name of ${name}`, spellcheck: false });
      const remove = element('button', {}, 'Delete');
      field.onchange = reportingFailure(async () => {
        const wanted = field.value.trim();
        const isTaken = wanted !== name && names.includes(wanted);
        remark.textContent = isTaken ? `There is a file ${wanted} already.` : form.test(wanted) ? '' : rule;
        if (!remark.textContent && wanted !== name) {
          await keeper.rename(name, wanted);
          name = names[names.indexOf(name)] = wanted;
        }
        field.value = name;
      });
      remove.onclick = reportingFailure(async () => {
        if (!confirm(`Delete ${name}? This cannot be undone.`)) return;
        await keeper.remove(name);
        await showOwnFiles(desk);
      });
      return element('li', {}, field, remove);
    };
    byId(id).replaceChildren(...names.map(rowOf));
  };
  remark.textContent = '';
  fill(
    'own-worksheets',
    ownWorksheets.names(),
    desk,
    WORKSHEET_NAME,
    "A worksheet's name ends in .prob, and has no slash.",
  );
  fill(
    'own-data',
    await files.ownPaths(),
    files,
    DATA_PATH,
    'Give a name such as sales.csv or data/sales.csv.',
  );
  byId<HTMLDialogElement>('files-dialog').showModal();
}
