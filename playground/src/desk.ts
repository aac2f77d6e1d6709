// Which worksheet is open, and where its text is kept. An example or a link's worksheet is only a draft until it is
// changed. It is then kept under a name that is free, so it never takes the place of the visitor's own work.
import { EXAMPLES } from '../../client/src/platform/examples';
import { fetchExample } from './data-files';
import { Editor } from './editor';
import { byId, clearNotice, element, inform, reportingFailure, warn } from './page';
import { textOf } from './share-link';
import { keep, onChangeElsewhere, ownWorksheets, recall } from './storage';

const TOUR = 'tour.prob';
const LAST_OPEN = 'last-open';
const STARTER = '# Each line shows its result as you type.\nX ~ B(20, 0.5)\nP(X > 6)\n';

/** The value of a worksheet's option in the list. */
type Choice = `own/${string}` | `example/${string}` | 'link';

export class Desk {
  readonly editor = new Editor((text) => this.save(text));
  /** The name that the open worksheet has, or will have once it is changed. */
  name = '';
  private choice: Choice = 'link';
  /** Counts the requests to open something, so that a slow download does not replace a later choice. */
  private openings = 0;
  private readonly list = byId<HTMLSelectElement>('worksheets');

  constructor() {
    this.list.onchange = reportingFailure(() => this.choose(this.list.value));
    onChangeElsewhere(() => this.catchUp());
    addEventListener(
      'hashchange',
      reportingFailure(() => this.openLink()),
    );
  }

  async start(): Promise<void> {
    const problem = await this.openLink().catch((error: unknown) => error);
    if (this.name === '') await this.choose(recall(LAST_OPEN) ?? '');
    if (problem) warn(problem);
  }

  /** Adds a worksheet to the visitor's own, unless that very one is there already. */
  add(wanted: string, text: string): void {
    const name = ownWorksheets.read(wanted) === text ? wanted : ownWorksheets.unusedName(wanted);
    this.show(`own/${name}`, name, text);
    ownWorksheets.write(name, text);
    this.fillList();
  }

  addNew(): void {
    this.add(ownWorksheets.unusedName('worksheet'), STARTER);
    this.editor.focus();
  }

  rename(name: string, newName: string): void {
    const text = ownWorksheets.read(name) ?? '';
    ownWorksheets.remove(name);
    if (this.choice === `own/${name}`) this.show(`own/${newName}`, newName, text);
    ownWorksheets.write(newName, text);
    this.fillList();
  }

  async remove(name: string): Promise<void> {
    ownWorksheets.remove(name);
    if (this.choice === `own/${name}`) await this.choose('');
    this.fillList();
  }

  /** Where the choice is gone, another worksheet of the visitor's is opened, or else the tour. */
  private async choose(choice: string): Promise<void> {
    const opening = ++this.openings;
    const example = EXAMPLES.find((name) => choice === `example/${name}`);
    const names = example ? [] : ownWorksheets.names();
    const own = names.find((name) => choice === `own/${name}`) ?? names.at(0);
    if (own !== undefined) return this.show(`own/${own}`, own, ownWorksheets.read(own) ?? '');
    const name = example ?? TOUR;
    const text = await (await fetchExample(name)).text();
    if (opening === this.openings) this.show(`example/${name}`, ownWorksheets.unusedName(name), text);
  }

  private async openLink(): Promise<void> {
    if (location.hash.length <= 1) return;
    this.show('link', ownWorksheets.unusedName('shared'), await textOf(location.hash));
    inform(
      'This worksheet came from a link, without any data files. If you change it, you keep a copy of your own.',
    );
  }

  private show(choice: Choice, name: string, text: string): void {
    this.openings++;
    clearNotice();
    this.settleOn(choice, name);
    this.editor.open(name, text);
  }

  private settleOn(choice: Choice, name: string): void {
    Object.assign(this, { choice, name });
    document.title = `${name} · Prob Worksheets`;
    this.fillList();
    if (choice === 'link') return;
    keep(LAST_OPEN, choice);
    // Otherwise a reload would open the link again.
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
  }

  private save(text: string): void {
    const isDraft = !this.choice.startsWith('own/');
    // Another tab may have taken the name since the draft was opened.
    const name = isDraft ? ownWorksheets.unusedName(this.name) : this.name;
    if (ownWorksheets.read(name) !== text) ownWorksheets.write(name, text);
    if (isDraft) this.settleOn(`own/${name}`, name);
  }

  private catchUp(): void {
    const text = this.choice.startsWith('own/') ? ownWorksheets.read(this.name) : undefined;
    if (text !== undefined && text !== this.editor.text) this.editor.replaceText(text);
    this.fillList();
  }

  private fillList(): void {
    const group = (label: string, kind: string, names: string[]) => {
      const options = names.map((name) => element('option', { value: `${kind}/${name}` }, name));
      return options.length > 0 ? [element('optgroup', { label }, ...options)] : [];
    };
    this.list.replaceChildren(
      ...(this.choice === 'link' ? [element('option', { value: 'link' }, 'From a link')] : []),
      ...group('Your worksheets', 'own', ownWorksheets.names()),
      ...group('Examples', 'example', [TOUR, ...EXAMPLES.filter((name) => name !== TOUR)]),
    );
    this.list.value = this.choice;
  }
}
