// The shortest path between fixed places.
import { shortestRoute } from '../../math/network/paths/route';
import type { Context } from '../core/context';
import { inWords } from '../core/problems';
import { quantity, type Value } from '../core/values';
import { tableBlock } from '../core/view';
import { mapChart, streetNames } from './map-chart';
import { networkFact } from './model';
import type { NamedNetwork } from './named-network';
import { findPlaces, type PlaceWords } from './places';

export function routeResult(named: NamedNetwork, from: PlaceWords, to: PlaceWords, context: Context): Value {
  const origins = findPlaces(from, { named, parameter: 'from', context });
  const destinations = findPlaces(to, { named, parameter: 'to', context });
  const { network } = named;
  const { length, edges } = shortestRoute(
    network,
    origins.map(({ point }) => point),
    destinations.map(({ point }) => point),
  );
  const [start, end] = [origins, destinations].map((places) =>
    inWords(
      places.map(({ label }) => label),
      'or',
    ),
  );
  const title = `The shortest path from ${start} to ${end}`;
  return quantity(
    { method: 'exact', value: length },
    {
      report: (format) => [
        { kind: 'heading', text: title },
        tableBlock(['street', 'between', 'length'], edges.length, (step) => {
          const street = network.edges[edges[step]];
          return [
            streetNames(named)(street.row),
            `${street.i} and ${street.j}`,
            format.number(street.length),
          ];
        }),
        { kind: 'facts', rows: [networkFact(named)] },
      ],
      charts() {
        const values = new Float64Array(network.edges.length).fill(NaN);
        for (const edge of edges) values[edge] = 0;
        const legend = { label: 'Streets', categories: ['on the path'] };
        return [mapChart(named, { title, values, legend, markers: [...origins, ...destinations] })];
      },
    },
  );
}
