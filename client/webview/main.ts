import type { PanelContent } from '../messages';
import { Card } from './card';
import { element, resizeList } from './dom';
import { receive } from './host';
import { onThemeChange, readTheme } from './theme';
import { Toolbar } from './toolbar';

const NOTHING_TO_SHOW = {
  result: 'Put the cursor on a line of a worksheet to see its result and its chart.',
  worksheet: 'This worksheet has no charts yet. Try a line such as P(B(20, 0.5) > 6).',
};

const toolbar = new Toolbar();
const placeholder = element('p', 'placeholder');
const list = element('main');
const cards: Card[] = [];
let shown: PanelContent | undefined;

receive(show);
onThemeChange(() => shown && show(shown));

function show(content: PanelContent): void {
  const { state, results, subject, significantFigures } = content;
  if (!shown) document.body.append(toolbar.root, placeholder, list);
  const isNewSubject = subject !== shown?.subject;
  shown = content;

  toolbar.show(content);
  placeholder.textContent = NOTHING_TO_SHOW[state.scope];
  placeholder.hidden = results.length > 0;
  list.className = state.scope;

  const isBrief = state.scope === 'worksheet';
  const style = { theme: readTheme(), logScale: state.logScale, significantFigures };
  resizeList(cards, results.length, list, () => new Card());
  results.forEach((result, index) => cards[index].show(result, style, { isBrief, isNewSubject }));
  if (isNewSubject) window.scrollTo(0, 0);
}
