// The colours of a picture, and the other marks by which its series are told apart.
import type { Series, XYChart } from '../protocol';

export interface Palette {
  /** Text that matters most. */
  ink: string;
  /** Other text. */
  soft: string;
  paper: string;
  /** Axes and outlines. Grid lines take it at a lower opacity. */
  rule: string;
  series: string[];
  highContrast: boolean;
}

/** Grey that reads on any background. */
export const GREY = '#868b92';

/** For exports, whose background is not known: mid-tones that stand out from both white and near-black. */
export const PAGE_PALETTE: Palette = {
  ink: '#1f2328',
  soft: '#444c56',
  paper: '#ffffff',
  rule: GREY,
  series: ['#3b82d6', '#d9772b', '#2f9e6e', '#c8558f', '#8a6fd6', '#a38a1f', '#2799ab', '#d65151'],
  highContrast: false,
};

/** For areas. It grows steadily lighter, so it also reads in grey and without colour vision (viridis). */
export const AREA_RAMP = ['#440154', '#414487', '#2a788e', '#22a884', '#7ad151', '#fde725'];

/** For thin lines, which need mid-tones to be seen on both light and dark. It runs from blue to orange. */
export const LINE_RAMP = ['#2f6fe0', '#8a63d2', '#cf539a', '#ee6a4d', '#dd9500'];

const DASHED = [6, 4];
const DASHES = [[], [12, 4], [2, 3], [10, 3, 2, 3], [4, 3], [14, 3, 2, 3, 2, 3], [2, 7], [18, 8]];

/** The eye cannot match more colours than this to a legend. */
const MOST_BY_COLOUR_ALONE = 4;

export interface SeriesLook {
  colour: string;
  /** The lengths of dashes and gaps. Empty for a solid line. */
  dashes: number[];
  /** Chooses the shape of points. It is 0 wherever colour is enough. */
  pattern: number;
}

export function seriesColour(index: number, { series }: Palette = PAGE_PALETTE): string {
  return series[index % series.length];
}

/** A look for each series of the chart. */
export function looksOf({ series }: XYChart, palette: Palette): SeriesLook[] {
  const colours = series.map(({ colour }, index) => colour ?? index);
  const distinct = [...new Set(colours)].sort((a, b) => a - b);
  const needsPatterns = palette.highContrast || distinct.length > MOST_BY_COLOUR_ALONE;
  return series.map(({ dashed }, index) => {
    const rank = distinct.indexOf(colours[index]);
    // The shift keeps apart the series that share a colour once the palette has run out.
    const pattern = needsPatterns ? (rank + Math.floor(rank / DASHES.length)) % DASHES.length : 0;
    return {
      colour: seriesColour(colours[index], palette),
      dashes: dashed ? DASHED : DASHES[pattern],
      pattern,
    };
  });
}

/** How much of its colour a band or an area gets. A band also has an outline in full colour. */
export function washOf({ style }: Series, { highContrast }: Palette): number {
  return (style === 'band' ? 0.2 : 0.38) + (highContrast ? 0.15 : 0);
}

/** The colour at a share of the way along a ramp. */
export function rampColour(ramp: readonly string[], share: number): string {
  const place = Math.min(Math.max(share, 0), 1) * (ramp.length - 1);
  const below = Math.min(Math.floor(place), ramp.length - 2);
  const channels = [1, 3, 5].map((start) => {
    const [from, to] = [ramp[below], ramp[below + 1]].map((hex) => parseInt(hex.slice(start, start + 2), 16));
    return Math.round(from + (to - from) * (place - below));
  });
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
