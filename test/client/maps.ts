import type { MapChart } from '../../server/src/protocol';

/** A square grid of streets 100 m long, with `side` vertices each way. Those that run north are one-way. */
export function gridMap(side: number): MapChart {
  const places = Array.from({ length: side * side }, (_, index) => ({
    x: 100 * (index % side),
    y: 100 * Math.floor(index / side),
  }));
  const edge = 100 * (side - 1);
  const paths = places.flatMap(({ x, y }) => [
    ...(x < edge ? [[x, y, x + 50, y + 5, x + 100, y]] : []),
    ...(y < edge ? [[x, y, x + 5, y + 50, x, y + 100]] : []),
  ]);
  return {
    kind: 'map',
    title: 'Grid',
    unit: 'm',
    streets: {
      paths,
      labels: paths.map((_, index) => `Street ${index}`),
      oneWay: paths.map((path) => path[0] === path[4]),
      values: paths.map(([x, y]) => x + y),
    },
    vertices: {
      x: places.map(({ x }) => x),
      y: places.map(({ y }) => y),
      names: places.map((_, index) => `v${index}`),
    },
    legend: { label: 'distance' },
    markers: [{ x: 0, y: 0, label: 'Depot' }],
  };
}
