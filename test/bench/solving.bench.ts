import type { Benchmark, Row } from './benchmark';
import { measureWorksheet } from './measure';

const MODEL =
  'n = 20\np = 0.5\nX ~ B(n, p)\ncost = 50 * X + 100\nrisk = P(cost > 400)\ndemand ~ Po(20)\nstock = 10\nprofit = 6 * min(demand, stock) - 2 * stock';
/** As in an editor, the line has been evaluated before, with another number in it. */
const WARMED = `${MODEL}\nsolve risk = 0.4 for p\nsolve risk >= 0.9 for n`;

function timed(work: string, setup: string, source: string, target?: number): Row {
  const { milliseconds: ours, results } = measureWorksheet({ setup, source });
  if (results[0].value === null) throw new Error(`${source}: ${results[0].text}`);
  return { work, ours, unit: 'ms', ...(target && { target: `under ${target} ms`, met: ours < target }) };
}

const solving: Benchmark = ({ scale }) => {
  const target = (milliseconds: number) => (scale === 1 ? milliseconds : undefined);
  const sized = (text: string) => text.replace('n = 20', `n = ${20 * scale}`);
  return [
    timed(
      'solve for a probability, the first in its process',
      sized(MODEL),
      'solve risk = 0.5 for p',
      target(30),
    ),
    timed('solve for a probability, after an edit', sized(WARMED), 'solve risk = 0.5 for p', target(30)),
    timed('solve for a sample size, after an edit', sized(WARMED), 'solve risk >= 0.999 for n', target(30)),
    timed(
      'solve for two unknowns',
      WARMED,
      'solve P(N(mu, s) < 6) = 0.2 and P(N(mu, s) > 40) = 0.1 for mu, s',
    ),
    timed(
      `maximize over ${100 * scale + 1} stock levels`,
      WARMED,
      `maximize E(profit) for stock in 0..${100 * scale}`,
    ),
    timed(
      `A sweep of ${100 * scale} points`,
      MODEL,
      `risk with p in (1..${100 * scale}) / ${100 * scale}`,
      target(100),
    ),
    timed(
      `A comprehension of ${scale} million items`,
      '0',
      `sum(k^2 / 3 for k in 1..${scale}_000_000)`,
      target(1000),
    ),
  ];
};

export default solving;
