import type { LineParams, ResultDetail } from '../../server/src/protocol';
import { button, element, resizeList, Section } from './dom';
import { Figure } from './figure';
import { send } from './host';
import { Report } from './report';
import { Sliders } from './sliders';
import type { Showing } from './theme';

const METHODS = {
  exact: 'Computed from a formula or by counting every case',
  numeric: 'Computed by numerical integration, with an error bound',
  simulated: 'Estimated from a seeded simulation',
};
const SEVERITIES = { error: 'Error', warning: 'Warning', info: 'Note' };

/** A result longer than this is a sentence, and is set smaller than a number. */
const LONGEST_HEADLINE = 28;

/** A result gives its answer first, and after this mark what else is worth a glance. */
const PART_SEPARATOR = ' · ';

/** While a slider moves, the first chart follows every value, and the other charts and the report this often. */
const REST_MILLISECONDS = 200;

type Offers = Pick<ResultDetail, 'status' | 'attachments'> & { hasTable: boolean };

/** One statement: its source, result, notes, charts and report. */
export class Card {
  private target: LineParams = { uri: '', line: 0 };
  private readonly source = button('', 'Go to this line', () =>
    send({ kind: 'reveal', target: this.target }),
  );
  private readonly headline = new Section(element('div', 'headline'), renderHeadline);
  private readonly progress = element('progress');
  private readonly notes = new Section(element('ul', 'notes'), (notes: ResultDetail['notes']) =>
    notes.map(renderNote),
  );
  private readonly actions = new Section(element('div', 'actions'), (offers: Offers) => this.buttons(offers));
  private readonly figures: Figure[] = [];
  private readonly charts = element('div', 'charts');
  private readonly report = new Report();
  private readonly sliders = new Sliders();
  private readonly body = element('div', 'body', this.charts, this.report.root);
  private readonly summary = element('div', 'summary', this.headline.root, this.actions.root);
  private latest?: { result: ResultDetail; showing: Showing };
  private restTimer?: number;
  readonly root = element(
    'article',
    'card',
    this.source,
    this.summary,
    this.sliders.root,
    this.progress,
    this.notes.root,
    this.body,
  );

  constructor() {
    this.source.className = 'source';
    this.progress.ariaLabel = 'Progress';
  }

  show(result: ResultDetail, showing: Showing): void {
    const { isBrief, isPreview } = showing;
    const { status, text, method, attachments, report, charts } = result;
    this.target = { uri: result.uri, line: result.range.start.line };
    // A longer or a shorter answer must not move the slider from under the pointer.
    const { style } = this.summary;
    style.height = isPreview ? style.height || `${this.summary.offsetHeight}px` : '';
    this.source.textContent = result.source;
    this.headline.root.role = isBrief || isPreview || status === 'running' ? null : 'status';
    this.headline.show({ status, text, method });
    this.showProgress(result);
    this.notes.show(result.notes.filter(({ message }) => !text.includes(message)));
    this.actions.root.hidden = isBrief;
    this.actions.root.classList.toggle('urgent', status !== 'done');
    this.actions.show({ status, attachments, hasTable: report.some(({ kind }) => kind === 'table') });
    // A value that fails must not take away the slider that can mend it.
    if (!isPreview && (status === 'done' || result.sliders.length > 0))
      this.sliders.show(isBrief ? [] : result.sliders, result);

    // While a line is half typed or still running, its last chart stays in place, dimmed.
    const isStale = (status !== 'done' || result.isDrawing === true) && charts.length === 0;
    this.body.inert = isStale;
    if (isStale) return;
    resizeList(this.figures, charts.length, this.charts, (index) => new Figure(index));
    this.latest = { result, showing };
    this.figures.at(0)?.show(charts[0], result, showing);
    if (isPreview) this.restTimer ??= window.setTimeout(() => this.showRest(), REST_MILLISECONDS);
    else this.showRest();
  }

  dispose(): void {
    window.clearTimeout(this.restTimer);
    this.sliders.dispose();
    for (const figure of this.figures) figure.dispose();
  }

  private showRest(): void {
    window.clearTimeout(this.restTimer);
    this.restTimer = undefined;
    if (!this.latest) return;
    const { result, showing } = this.latest;
    result.charts.forEach((chart, index) => index > 0 && this.figures[index].show(chart, result, showing));
    this.report.show(showing.isBrief ? [] : result.report, result, showing);
  }

  private showProgress({ status, progress }: ResultDetail): void {
    this.progress.hidden = status !== 'running';
    if (progress === undefined) this.progress.removeAttribute('value');
    else this.progress.value = progress;
  }

  private buttons({ status, attachments, hasTable }: Offers): HTMLElement[] {
    if (status === 'running') {
      return [button('Stop', 'Stop this line', () => send({ kind: 'stop', target: this.target }))];
    }
    if (status === 'stopped') {
      return [button('Run', 'Run without a time budget', () => send({ kind: 'run', target: this.target }))];
    }
    if (status !== 'done') return [];
    const copy = (form: 'value' | 'table') => () => send({ kind: 'copy', target: this.target, form });
    return [
      button('Copy', 'Copy the value', copy('value')),
      ...(hasTable ? [button('Copy table', 'Copy as cells for a spreadsheet', copy('table'))] : []),
      ...attachments.map((name) =>
        button(`Save ${name}`, 'Save as a file', () =>
          send({ kind: 'saveAttachment', target: this.target, name }),
        ),
      ),
    ];
  }
}

function renderHeadline({ status, text, method }: Pick<ResultDetail, 'status' | 'text' | 'method'>): Node[] {
  if (status !== 'done') return [element('span', `value long ${status}`, text)];
  const [first, ...rest] = text.split(PART_SEPARATOR);
  const parts = [element('span', first.length > LONGEST_HEADLINE ? 'value long done' : 'value done', first)];
  if (method) parts.push(Object.assign(element('span', 'method', method), { title: METHODS[method] }));
  if (rest.length > 0) parts.push(element('div', 'rest', rest.join(PART_SEPARATOR)));
  return parts;
}

function renderNote({ severity, message }: ResultDetail['notes'][number]): HTMLElement {
  return element('li', severity, element('strong', '', `${SEVERITIES[severity]}: `), message);
}
