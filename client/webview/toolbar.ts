import type { PanelContent, PanelOptions } from '../messages';
import { button, element, setPressed } from './dom';
import { send } from './host';

const VIEWS: [view: PanelOptions['view'], label: string, hint: string][] = [
  ['auto', 'Auto', 'The chart that suits the line'],
  ['density', 'Density', 'The mass function or the density'],
  ['cdf', 'CDF', 'The cumulative distribution, P(X ≤ x)'],
  ['survival', 'Survival', 'The upper tail, P(X > x)'],
];

/** The panel's options. They belong to the extension, so a button changes only once it has answered. */
export class Toolbar {
  private options?: PanelOptions;
  private readonly views = VIEWS.map(([view, label, hint]) => button(label, hint, () => choose({ view })));
  private readonly viewGroup = element('div', 'segments', ...this.views);
  private readonly logScale = button('Log', 'A logarithmic vertical axis', () =>
    choose({ logScale: !this.options?.logScale }),
  );
  private readonly pin = button('Pin', 'Stay here while the cursor moves', () =>
    choose({ pinned: !this.options?.pinned }),
  );
  private readonly allCharts = button('All charts', 'Every chart of the worksheet', () =>
    choose({ scope: this.options?.scope === 'worksheet' ? 'result' : 'worksheet' }),
  );
  private readonly place = element('span', 'place');
  readonly root = element(
    'header',
    'toolbar',
    this.viewGroup,
    this.logScale,
    this.place,
    this.pin,
    this.allCharts,
  );

  constructor() {
    this.viewGroup.role = 'group';
    this.viewGroup.ariaLabel = 'Kind of chart';
    this.logScale.ariaLabel = 'Log scale';
  }

  show({ state, cards, fileName }: PanelContent): void {
    const results = cards.map(({ result }) => result);
    this.options = state;
    const single = state.scope === 'result' ? results.at(0) : undefined;
    this.place.textContent = single ? `${fileName}:${single.range.start.line + 1}` : fileName;
    VIEWS.forEach(([view], index) => setPressed(this.views[index], view === state.view));
    setPressed(this.logScale, state.logScale);
    setPressed(this.pin, state.pinned);
    setPressed(this.allCharts, state.scope === 'worksheet');

    // Disabled rather than hidden, so that the toolbar keeps still as the cursor moves.
    for (const view of this.views) view.disabled = !single?.hasViews;
    this.logScale.disabled = !results.some(({ charts }) => charts.some(({ kind }) => kind === 'xy'));
  }
}

function choose(options: Partial<PanelOptions>): void {
  send({ kind: 'setOptions', options });
}
