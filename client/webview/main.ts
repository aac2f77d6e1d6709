import type { ResultDetail } from '../../server/src/protocol';
import type { PanelContent } from '../messages';
import { Card } from './card';
import { button, element, Section } from './dom';
import { receive, send } from './host';
import { passUndoToWorksheet } from './number-control';
import { onThemeChange, readTheme, type Theme } from './theme';
import { Toolbar } from './toolbar';

const MOST_FAULTS = 5;

const toolbar = new Toolbar();
const placeholder = element('p', 'placeholder');
const faults = new Section(element('ul', 'notes faults'), renderFaults);
const list = element('main');
const more = element(
  'p',
  'more',
  button('Show more charts', 'The worksheet has more', () => send({ kind: 'showMore' })),
);
const cards = new Map<number, Card>();
let shown: PanelContent | undefined;
let theme: Theme | undefined;

receive(show);
onThemeChange(() => {
  theme = undefined;
  if (shown) show(shown);
});
passUndoToWorksheet();

function show(content: PanelContent): void {
  const { state, significantFigures, isPreview = false } = content;
  if (!shown) document.body.append(toolbar.root, faults.root, placeholder, list, more);
  if (state.scope === 'result' && !cards.has(content.cards.at(0)?.key ?? NaN)) window.scrollTo(0, 0);
  shown = content;

  toolbar.show(content);
  faults.show(content.faults ?? []);
  placeholder.textContent = whyEmpty(content);
  placeholder.hidden = content.cards.length > 0 || Boolean(content.faults?.length);
  more.hidden = !content.hasMore;
  list.className = state.scope;

  const isBrief = state.scope === 'worksheet';
  const view = isBrief || state.view === 'auto' ? undefined : state.view;
  theme ??= readTheme();
  const style = { theme, logScale: state.logScale, significantFigures };
  arrange(content.cards.map(({ key }) => key));
  for (const { key, result } of content.cards)
    cards.get(key)?.show(result, { style, view, isBrief, isPreview });
}

/** Moves no card that is in its place, since that would take its focus and its scrolling. */
function arrange(keys: number[]): void {
  for (const [key, card] of cards) {
    if (keys.includes(key)) continue;
    card.dispose();
    card.root.remove();
    cards.delete(key);
  }
  keys.forEach((key, index) => {
    const card = cards.get(key) ?? new Card();
    cards.set(key, card);
    if (list.children[index] !== card.root) list.insertBefore(card.root, list.children[index] ?? null);
  });
}

function whyEmpty({ state: { scope, pinned, target } }: PanelContent): string {
  if (scope === 'worksheet') return 'This worksheet has no charts yet. Try a line such as P(B(20, 0.5) > 6).';
  if (pinned && target?.text)
    return `The pinned line, ${target.text}, is gone. Bring it back, or press Pin to let go.`;
  return 'Put the cursor on a line of a worksheet to see its result and its chart.';
}

function renderFaults(results: ResultDetail[]): HTMLElement[] {
  const items = results.slice(0, MOST_FAULTS).map(({ uri, range, text }) => {
    const { line } = range.start;
    const link = button(`Line ${line + 1}`, 'Go to this line', () =>
      send({ kind: 'reveal', target: { uri, line } }),
    );
    return element('li', 'error', link, ` ${text}`);
  });
  const rest = results.length - items.length;
  return rest > 0 ? [...items, element('li', 'error', `${rest} more without a result.`)] : items;
}
