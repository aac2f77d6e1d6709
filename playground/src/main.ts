// The entry point of the playground's page, which gives each button its job.
import { Desk } from './desk';
import { acceptFiles, showOwnFiles } from './own-files';
import { byId, clearNotice, copyText, download, inform, messageOf, reportingFailure, warn } from './page';
import { fragmentOf } from './share-link';
import { followTheme } from './theme';

/** Some mail and chat programs cut a link that is longer. */
const LONG_LINK = 8000;
/** Milliseconds after which the wait for a report is explained. */
const PATIENCE = 500;

const desk = new Desk();
desk.start().catch(warn);
followTheme();
acceptFiles(desk);

const ACTIONS = {
  new: () => desk.addNew(),
  files: () => showOwnFiles(desk),
  share: showLink,
  'copy-link': copyLink,
  download: () => byId<HTMLDialogElement>('download-dialog').showModal(),
  'download-worksheet': () => download(desk.name, desk.editor.text),
  'download-html': () => downloadReport('html', '.html'),
  'download-markdown': () => downloadReport('markdown', '.md'),
};
for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = reportingFailure(action);
for (const button of document.querySelectorAll('[data-closes]'))
  button.addEventListener('click', () => button.closest('dialog')?.close());

async function showLink(): Promise<void> {
  const link = location.origin + location.pathname + (await fragmentOf(desk.editor.text));
  byId<HTMLInputElement>('link').value = link;
  byId('link-remark').textContent =
    link.length > LONG_LINK
      ? 'This link is so long that some programs may cut it. Sending the file is safer.'
      : '';
  byId<HTMLDialogElement>('share-dialog').showModal();
}

async function copyLink(): Promise<void> {
  const field = byId<HTMLInputElement>('link');
  field.select();
  byId('link-remark').textContent = await copyText(field.value).then(() => 'Copied.', messageOf);
}

async function downloadReport(format: 'html' | 'markdown', ending: string): Promise<void> {
  const name = desk.name.replace(/\.prob$/, ending);
  const timer = setTimeout(
    () => inform('The report is waiting for the lines that are still running.'),
    PATIENCE,
  );
  download(name, await desk.editor.report(format).finally(() => clearTimeout(timer)));
  clearNotice();
}
