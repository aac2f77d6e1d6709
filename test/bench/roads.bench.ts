import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { graphOf } from '../../server/src/math/network/network';
import { connectedParts } from '../../server/src/math/network/paths/connectivity';
import { Random } from '../../server/src/math/random';
import { asEdge, fileOf, town } from '../math/network/networks';
import type { Road } from '../math/network/reference';
import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, scratchFolder } from './measure';

/** The city is Manhattan or, without the data or at ten times the pairs of edges, a made-up one. */
const roads: Benchmark = ({ data, scale }) => {
  const directory = scratchFolder();
  const file = scale === 1 && data && join(data, 'manhattan_cc.dat');
  const side = scale === 1 ? 91 : 162;
  const [name, streets] =
    file && existsSync(file) ? ['Manhattan', roadsIn(file)] : ['A made-up city', town(side, side, 1)];
  const zoned = withThirdOneWay(streets).map((road, edge) => ({
    ...road,
    zone: Math.floor((5 * edge) / streets.length),
    kind: edge % 3,
  }));
  writeFileSync(join(directory, 'city.dat'), fileOf(zoned));
  const run = (flag: string, source: string, above = '') =>
    measureWorksheet({
      setup: `G = network("city.dat", normalize=true, ${flag}=true)\n${above}`,
      source,
      directory,
      repeats: 1,
    });
  const within = (seconds: number) => (scale === 1 ? seconds : undefined);

  const oneWay = run('directed', 'graph G mean');
  const [vertex, other] = [streets[0].i, streets.at(-1).j];
  return [
    timed(`${name}, a third one-way: mean`, oneWay, within(10)),
    {
      work: `${name}, a third one-way: peak memory`,
      ours: oneWay.megabytes,
      unit: 'MB',
      ...(scale === 1 && { target: '500 MB', met: oneWay.megabytes <= 500 }),
    },
    timed(`${name}, a third one-way: median`, run('directed', 'graph G median')),
    timed(
      `${name}: mean, with weights for the pairs of 5 zones`,
      run('undirected', 'graph G mean --pairs w', 'w(e, f) = 1 / (1 + abs(e.zone - f.zone))'),
    ),
    timed(
      `${name}: mean, with a phi for each of 3 road types`,
      run('undirected', 'graph G mean --phi g', 'g(p, q, e, f) = (e.kind + 1) * p^e.kind'),
    ),
    timed(`${name}: mean from two vertices`, run('directed', `graph G mean --from ${vertex} ${other}`)),
    timed(`${name}: mean from the nearest of 3 events`, run('directed', 'graph G mean --nearest 3')),
    timed(`${name}: the best site`, run('undirected', 'graph G best'), within(10)),
    ...severalSites(directory, scale),
    ...mapFile(directory, scale),
  ];
};

export default roads;

function severalSites(directory: string, scale: number): Row[] {
  const streets = scale === 1 ? town(28, 29, 1) : town(49, 49, 1);
  writeFileSync(join(directory, 'town.dat'), fileOf(streets));
  const size = `5 sites among ${graphOf(streets.map(asEdge)).vertexCount.toLocaleString('en')} vertices`;
  return ['--objective mean', '--objective max', '--within 15'].flatMap((aim): Row[] => {
    const run = measureWorksheet({
      source: `graph town.dat best --sites 5 --normalize --undirected ${aim}`,
      directory,
      repeats: 1,
    });
    const { value, bound } = run.results[0].value;
    const gap = Math.abs((value.value ?? value) / bound - 1);
    const target = aim.endsWith('mean') && scale === 1 && { target: '0.01', met: gap <= 0.01 };
    return [
      timed(`${size}, ${aim}`, run, scale === 1 ? 10 : undefined),
      { work: `${size}, ${aim}: gap to the bound`, ours: gap, unit: '', ...target },
    ];
  });
}

/** A grid of long streets, which the reader cuts at their crossings. */
function mapFile(directory: string, scale: number): Row[] {
  const places = [...Array(scale === 1 ? 159 : 501).keys()];
  const features = places.flatMap((line) =>
    [0, 1].map((axis) => ({
      type: 'Feature',
      properties: { name: `Street ${line}`, oneway: false },
      geometry: {
        type: 'LineString',
        coordinates: places.map((along) =>
          (axis ? [line, along] : [along, line]).map((step) => 10 + step / 1000),
        ),
      },
    })),
  );
  writeFileSync(join(directory, 'grid.geojson'), JSON.stringify({ type: 'FeatureCollection', features }));
  const setup = 'G = network("grid.geojson")';
  const size = `A map of ${(2 * places.length * (places.length - 1)).toLocaleString('en')} edges`;
  return [
    timed(`${size}: reading`, measureWorksheet({ source: setup, directory, repeats: 1 })),
    timed(
      `${size}: mean from a latitude and longitude`,
      measureWorksheet({ setup, source: 'graph G mean --from 10.0505 10.05', directory, repeats: 1 }),
    ),
  ];
}

function roadsIn(file: string): Road[] {
  const rows = readFileSync(file, 'utf8').trim().split('\n').slice(1);
  return rows.map((row) => row.trim().split(/\s+/).map(Number)).map(([i, j, l, x, y]) => ({ i, j, l, x, y }));
}

/** Turns random streets one-way, but for those that would cut a part off, until a third are. */
function withThirdOneWay(streets: Road[]): Road[] {
  const random = new Random('one-way');
  const all = streets.map((road) => ({
    ...road,
    ...(random.uniform() < 0.5 && { i: road.j, j: road.i }),
    oneway: false,
  }));
  for (let missing; (missing = 1 / 3 - all.filter(({ oneway }) => oneway).length / all.length) > 0;) {
    for (const road of all) road.oneway ||= random.uniform() < missing + 0.01;
    const parts = connectedParts(graphOf(all.map((road) => ({ ...asEdge(road), isOneWay: road.oneway }))));
    const inside = new Set(parts.flatMap(({ edges }) => edges));
    all.forEach((road, edge) => (road.oneway &&= inside.has(edge)));
  }
  return all;
}

function timed(work: string, { milliseconds }, seconds?: number): Row {
  return {
    work,
    ours: milliseconds,
    unit: 'ms',
    ...(seconds && { target: `${seconds} s`, met: milliseconds <= 1000 * seconds }),
  };
}
