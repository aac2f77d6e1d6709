import { Atoms } from '../../math/events/atoms';
import { type ChanceBounds, isFixed } from '../../math/events/fact';
import { allOf, SURE_EVENT, eventsIn, isAlways, eventNamed, notEvent } from '../../math/events/formula';
import { boundsFrom } from '../../math/events/knowledge';
import { fractionToNumber } from '../../math/rational';
import type { VennChart } from '../../protocol';
import { Formatter } from '../core/formatter';
import type { Answer } from './answer';
import { WORDS, writeBounds, writeChance, writeEvent, writeProbability } from './notation';

const at = (x: number, y: number) => ({ x, y });

/** By the number of events. `regions` holds the places of the labels, in the order of `VennChart.regions`. */
const LAYOUTS = new Map([
  [
    2,
    {
      size: { width: 480, height: 300 },
      sets: [
        { centre: at(180, 160), radius: 115, labelAt: at(140, 26) },
        { centre: at(300, 160), radius: 115, labelAt: at(340, 26) },
      ],
      regions: [at(62, 282), at(124, 160), at(356, 160), at(240, 160)],
    },
  ],
  [
    3,
    {
      size: { width: 520, height: 400 },
      sets: [
        { centre: at(200, 152), radius: 118, labelAt: at(150, 18) },
        { centre: at(320, 152), radius: 118, labelAt: at(370, 18) },
        { centre: at(260, 252), radius: 118, labelAt: at(260, 385) },
      ],
      regions: [
        at(88, 372),
        at(144, 124),
        at(376, 124),
        at(260, 104),
        at(260, 316),
        at(188, 234),
        at(332, 234),
        at(260, 184),
      ],
    },
  ],
]);

/** The question's events, or for a single one, those linked to it. Nothing unless they are two or three. */
export function vennCharts(answer: Answer, format: Formatter): VennChart[] {
  const { list, event, given } = answer;
  const own = eventsIn([event, given]);
  const events =
    own.length === 1 ? [...new Set([...own, ...list.linkedTo(own).flatMap((fact) => fact.events)])] : own;
  const layout = LAYOUTS.get(events.length);
  if (!layout) return [];

  const atoms = Atoms.of(events, []);
  const [asked, condition] = [atoms.where(allOf([event, given])), isAlways(given) ? 0n : atoms.where(given)];
  const regions = layout.regions.map((labelAt, index): VennChart['regions'][number] => {
    const region = allOf(
      events.map((name, bit) => ((index >> bit) & 1 ? eventNamed(name) : notEvent(eventNamed(name)))),
    );
    const atom = atoms.where(region);
    const bounds = boundsFrom(list, region, SURE_EVENT);
    const isKnown = bounds && (!bounds.lacking || isFixed(bounds));
    return {
      name: writeEvent(region, WORDS),
      label: writeBriefly(bounds, format),
      probability: isKnown
        ? { min: fractionToNumber(bounds.lower), max: fractionToNumber(bounds.upper) }
        : undefined,
      labelAt,
      shade: atom & asked ? 'question' : atom & condition ? 'condition' : 'none',
    };
  });
  const result = answer.isOpen
    ? `is ${writeBounds(answer.bounds, format)}`
    : `= ${writeChance(answer.bounds.lower, format)}`;
  const sets = layout.sets.map((set, index) => ({ ...set, label: events[index] }));
  return [
    {
      kind: 'venn',
      title: `${writeProbability(event, given, WORDS)} ${result}`,
      ...layout.size,
      sets,
      regions,
    },
  ];
}

/** Short enough to fit a region. */
function writeBriefly(bounds: ChanceBounds | undefined, format: Formatter): string {
  if (!bounds || (bounds.lacking && !isFixed(bounds))) return '?';
  const brief = new Formatter(Math.min(isFixed(bounds) ? 4 : 3, format.significantFigures));
  const ends = [...new Set([bounds.lower, bounds.upper].map((end) => writeChance(end, brief)))];
  return ends.join(ends.some((end) => end.includes('-')) ? ' to ' : '–');
}
