import { copyFileSync, existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileOf, town } from '../math/network/networks';
import type { Benchmark, Options, Row } from './benchmark';
import { measureWorksheet, scratchFolder, timeProgram } from './measure';

const BETA = 'beta(p, q) = 36*p*(1-p)*q*(1-q)';

interface City {
  name: string;
  file: string;
  /** A distance near the median, and a place for event 1. */
  distance: number;
  at: string;
}

/**
 * The usual size is Manhattan, with 135 million pairs of edges, or without the data a made-up town as large.
 * Ten times the size is ten times the work: the pairs, or for a conditional statistic the edges. The baseline's
 * matrix would then take 8 GB, so it is left out.
 */
const network: Benchmark = (options) => {
  const folder = scratchFolder();
  if (options.scale === 10) {
    return [
      ...overAllPairs(madeUpTown(folder, 162), options),
      conditional(madeUpTown(folder, 288), options),
      ...lattice(folder, 18, options),
    ];
  }
  const file = options.data && join(options.data, 'manhattan_cc.dat');
  const city =
    file && existsSync(file)
      ? { name: 'Manhattan', file, distance: 5000, at: '433 468 0.675' }
      : madeUpTown(folder, 91);
  return [...overAllPairs(city, options), conditional(city, options), ...lattice(folder, 10, options)];
};

export default network;

function overAllPairs(city: City, { scale, baseline }: Options): Row[] {
  const { name, file, distance } = city;
  const run = (source: string, above = '') =>
    measureWorksheet({ setup: `${reading(file)}\n${BETA}\n${above}`, source, repeats: 1 });
  const point = `graph G cdf ${distance}`;
  const [mean, cdf] = [run('graph G mean'), run(point)];
  const curves = run('graph G cdf\ngraph G pdf\ngraph G quantile 0.9');
  const megabytes = Math.max(mean.megabytes, cdf.megabytes, curves.megabytes);
  if (scale === 10) {
    return [
      timed(`${name}: mean`, mean),
      timed(`${name}: CDF at a point`, cdf),
      timed(`${name}: both curves and a quantile`, curves),
      { work: `${name}: peak memory`, ours: megabytes, unit: 'MB' },
    ];
  }

  const native = baseline && timeProgram(baseline, [file, String(distance)], 1);
  const peer = { name: 'C++ on one core', value: native ? native.milliseconds : undefined };
  const againstPeer = (work: string, ours) => ({
    ...timed(`${name}: ${work}`, ours, 'no slower than the peer', peer.value),
    peer,
  });
  const betaRow = (work: string, source: string, uniform) =>
    timed(
      `${name}: ${work}, beta positions`,
      run(`${source} --phi beta`),
      '10 times uniform',
      10 * uniform.milliseconds,
    );
  return [
    againstPeer('mean', mean),
    againstPeer('CDF at a point', cdf),
    ...(native ? [disagreement(name, native.output, [mean, cdf])] : []),
    { work: `${name}: peak memory`, ours: megabytes, unit: 'MB', target: '500 MB', met: megabytes <= 500 },
    timed(`${name}: both curves and a quantile`, curves, 'twice one point', 2 * cdf.milliseconds),
    timed(`${name}: a further point, off the curve's grid`, run(`${point}.5`, 'graph G cdf')),
    timed(`${name}: moments 1, 2 and 3`, run('graph G moment 1,2,3')),
    betaRow('mean', 'graph G mean', mean),
    betaRow('CDF at a point, with its curve', point, cdf),
  ];
}

function disagreement(name: string, output: string, runs): Row {
  const theirs = /mean (\S+) cdf (\S+)/.exec(output).slice(1).map(Number);
  const worst = Math.max(
    ...runs.map(({ results }, index) => Math.abs(results[0].value.value / theirs[index] - 1)),
  );
  return {
    work: `${name}: relative difference from the peer`,
    ours: worst,
    unit: '',
    target: '1e-11',
    met: worst <= 1e-11,
  };
}

function conditional({ name, file, at }: City, { scale }: Options): Row {
  const ours = measureWorksheet({ setup: reading(file), source: `graph G mean --at ${at}` });
  return timed(`${name}: conditional mean`, ours, ...(scale === 1 ? (['100 ms', 100] as const) : []));
}

/** Unit streets, with as many vertices on each side. */
function lattice(folder: string, side: number, { scale }: Options): Row[] {
  const file = join(folder, 'lattice.dat');
  const streets = Array.from({ length: side ** 2 }, (_, vertex) => [
    ...((vertex + 1) % side > 0 ? [`${vertex} ${vertex + 1} 1`] : []),
    ...(vertex >= side ? [`${vertex - side} ${vertex} 1`] : []),
  ]);
  writeFileSync(file, ['i j l', ...streets.flat()].join('\n'));
  // Nothing that is worked out for a copy serves the original, but V8 has then compiled the loops.
  const copy = join(folder, 'copy.dat');
  copyFileSync(file, copy);
  const row = (work: string, above: string) =>
    timed(
      `${side} × ${side} lattice: ${work}`,
      measureWorksheet({ setup: `${above}\n${reading(file)}`, source: 'graph G mean', repeats: 7 }),
      ...(scale === 1 ? (['20 ms', 20] as const) : []),
    );
  return [row('mean', ''), row("mean, after another network's", `${reading(copy)}\ngraph G mean`)];
}

function madeUpTown(folder: string, side: number): City {
  const roads = town(side, side, 1);
  const file = join(folder, `town-${side}.dat`);
  writeFileSync(file, fileOf(roads.map((road) => ({ ...road, x: 1 / roads.length, y: 1 / roads.length }))));
  const name = `A made-up town of ${roads.length.toLocaleString('en')} edges`;
  return { name, file, distance: side, at: `${roads[0].i} ${roads[0].j} 0.5` };
}

function reading(file: string): string {
  return `G = network(${JSON.stringify(file)})`;
}

function timed(work: string, { milliseconds }, target?: string, most?: number): Row {
  return {
    work,
    ours: milliseconds,
    unit: 'ms',
    target,
    met: most === undefined ? undefined : milliseconds <= most,
  };
}
