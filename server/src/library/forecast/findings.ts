// What `auto` found in a series beside its trend and season: spikes, shifts in level and the effects of regressors.
import type { SeriesEffect, Findings } from '../../math/forecast/automatic';
import { isKnown } from '../../math/forecast/gaps';
import type { Block } from '../../protocol';
import type { Context } from '../core/context';
import { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { inWords } from '../core/problems';
import { tableBlock } from '../core/view';
import { type History, whenOf } from './history';
import type { ForecastRun } from './run';

const MOST_SPIKES_NAMED = 3;
const KEEP_SPIKES = {
  parameter: 'data',
  fixes: [{ title: 'Take spikes for ordinary values', enable: 'keep_spikes' }],
};

export function reportFindings(run: ForecastRun, context: Context): void {
  const { history, forecast } = run;
  const { model } = forecast;
  reportBelowZero(run, context);
  if (model.kind === 'classical') return;
  const last = history.values.findLastIndex(isKnown);
  const keep = context.spell('keep_spikes');
  if (model.spikes.includes(last)) {
    const message =
      `The last value, ${valueAt(history, last)}, is far from those before it. Nothing yet tells a spike or an ` +
      `unfinished period from a new level, so it was kept out of the fit. If it is the new level, use ${keep}.`;
    context.warn('doubtful-result', message, KEEP_SPIKES);
  }
  const earlier = model.spikes.filter((place) => place !== last);
  if (earlier.length > 0)
    context.inform(
      'doubtful-result',
      `${describeSpikes(history, earlier)} If spikes may recur, use ${keep}.`,
      KEEP_SPIKES,
    );
  for (const shift of model.shifts)
    context.inform('doubtful-result', describeShift(history, shift), { parameter: 'data' });
}

/** In the series' own unit, or as a share where effects multiply. */
export function effectSize({ type, size }: SeriesEffect): number {
  return type === 'additive' ? size : Math.expm1(size);
}

export function findingBlocks({ history, forecast: { model } }: ForecastRun): Block[] {
  if (model.kind === 'classical') return [];
  const missing = history.values.filter((value) => !isKnown(value)).length;
  const sentences = [
    ...(missing > 0
      ? [`The model steps over ${counted(missing, 'missing value')}, so each season keeps its place.`]
      : []),
    ...(model.closedCount > 0
      ? [
          `The series is always 0 at ${counted(model.closedCount, 'point')} of its season, and is forecast to stay so.`,
        ]
      : []),
    ...(model.spikes.length > 0 ? [describeSpikes(history, model.spikes)] : []),
    ...model.shifts.map((shift) => describeShift(history, shift)),
  ];
  const effects = tableBlock(
    ['Regressor', 'Effect of one more', 'Standard error'],
    model.effects.length,
    (row) => {
      const effect = model.effects[row];
      const error = effect.standardError * (effect.type === 'additive' ? 1 : Math.exp(effect.size));
      return [effect.name, signed(effect), inUnitOf(effect, error)];
    },
  );
  return [
    ...(sentences.length > 0 ? [{ kind: 'text', text: sentences.join(' ') } as const] : []),
    ...(model.effects.length > 0 ? [effects] : []),
  ];
}

function describeSpikes(history: History, spikes: readonly number[]): string {
  const named = spikes.slice(0, MOST_SPIKES_NAMED).map((place) => valueAt(history, place));
  if (spikes.length > named.length) named.push(`${spikes.length - named.length} more`);
  const what = spikes.length > 1 ? `${spikes.length} spikes (outliers) were` : 'A spike (an outlier) was';
  return `${what} kept out of the fit: ${inWords(named)}. The intervals would not hold another as large.`;
}

function describeShift(history: History, shift: Findings['shifts'][number]): string {
  return `The level shifts by ${signed(shift)} at ${whenOf(history, shift.place)}. The forecast goes on from the new level.`;
}

function valueAt(history: History, place: number): string {
  return `${new Formatter().number(history.values[place])} at ${whenOf(history, place)}`;
}

function signed(effect: SeriesEffect): string {
  return `${effect.size > 0 ? '+' : ''}${inUnitOf(effect, effectSize(effect))}`;
}

function inUnitOf({ type }: SeriesEffect, size: number): string {
  const format = new Formatter(3);
  return type === 'additive' ? format.number(size) : `${format.number(100 * size)}%`;
}

/** Sales and counts cannot be negative, but temperatures can, so the user is told which was assumed. */
function reportBelowZero({ history, forecast: { future } }: ForecastRun, context: Context): void {
  if (future.kind !== 'symmetric') return;
  const step = future.centres.findIndex((value) => value < 0);
  if (step < 0 || history.values.some((value) => value < 0)) return;
  const message = future.hasFloor
    ? `The model falls below zero in period ${step + 1}. No value so far is negative, so the forecast stops at zero.`
    : `The forecast falls below zero in period ${step + 1}, though no value so far is negative: the model knows no floor.`;
  context.inform('doubtful-result', message);
}
