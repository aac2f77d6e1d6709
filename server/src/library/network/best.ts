// `graph G best`: the vertices from which event 2 is best reached.
import { type BestSites, bestSites } from '../../math/network/sites/best-sites';
import { districtsOf } from '../../math/network/sites/districts';
import type { SiteObjective } from '../../math/network/sites/objectives';
import type { Context } from '../core/context';
import { type Arguments, optional } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { inWords, Problem } from '../core/problems';
import { choice, positiveNumber, wholeNumber } from '../core/types';
import { probability, record, table, type Value } from '../core/values';
import { tableBlock } from '../core/view';
import { mapChart } from './map-chart';
import { networkFact } from './model';
import { type NamedNetwork, vertexValues } from './named-network';
import { BY_NAME } from './options';
import { Recent } from './recent';

export const siteOptions = {
  sites: optional(wholeNumber(1), 'How many sites best is to choose: 1 if left out.', BY_NAME),
  objective: optional(
    choice('mean', 'max'),
    'What best makes least: the mean distance, or that of the farthest point.',
    BY_NAME,
  ),
  within: optional(
    positiveNumber,
    'Lets best seek the greatest chance of being within this distance instead.',
    BY_NAME,
  ),
};

const searched = new WeakMap<NamedNetwork, Recent<BestSites>>();

export function bestResult(
  named: NamedNetwork,
  options: Arguments<typeof siteOptions>,
  context: Context,
): Value {
  const { sites: count = 1, within } = options;
  if (within !== undefined && options.objective) {
    const message = `${context.spell('within')} and ${context.spell('objective')} exclude each other. Keep one of them.`;
    throw new Problem('conflicting-arguments', message, { parameter: 'within' });
  }
  const { network } = named;
  const objective: SiteObjective =
    within === undefined ? { kind: options.objective ?? 'mean' } : { kind: 'within', radius: within };
  const searches = searched.get(named) ?? new Recent<BestSites>(8);
  searched.set(named, searches);
  const found = searches.get(JSON.stringify([count, objective]), () =>
    bestSites(network, count, objective, context.threads),
  );

  const proven = found.bound >= found.cost;
  const [value, bound] = [found.cost, found.bound].map((cost) =>
    within === undefined ? cost : Math.max(0, 1 - cost),
  );
  const names = found.sites.map((site) => network.names[site]);
  const sites = names.map(vertexValues(network));
  const { shares, ofEdge } = districtsOf(network, found.sites);
  const measure = (format: Formatter) =>
    within === undefined
      ? `${objective.kind === 'max' ? 'greatest' : 'mean'} distance`
      : `chance of being within ${format.number(within)}`;
  const verdict = (format: Formatter) =>
    proven ? 'proven best' : `not proven best, but no sites do better than ${format.number(bound)}`;
  return record(
    {
      value: within === undefined ? value : probability(value, found.cost),
      sites,
      proven,
      bound,
      table: table({ site: sites, share: shares }),
    },
    {
      text: (format) =>
        `${format.number(value)} ${measure(format)}, from ${inWords(names)} · ${verdict(format)}`,
      report: (format) => [
        tableBlock(['site', 'share of the events that it is nearest to'], count, (index) => [
          names[index],
          format.number(shares[index]),
        ]),
        {
          kind: 'facts',
          rows: [
            networkFact(named),
            [measure(format), `${format.number(value)}, ${verdict(format)}`],
            ['method', methodOf(count, objective)],
          ],
        },
      ],
      charts({ format }) {
        const title = `${proven ? 'The best' : 'The best found'} ${count === 1 ? 'site' : `${count} sites`} for the ${measure(format)}`;
        const markers = found.sites.map((vertex, category) => ({
          point: { vertex },
          label: names[category],
          category,
        }));
        return [
          mapChart(named, {
            title,
            markers,
            values: ofEdge,
            legend: { label: 'Nearest site', categories: names },
          }),
        ];
      },
    },
  );
}

function methodOf(count: number, { kind }: SiteObjective): string {
  if (count === 1) return 'every vertex was tried';
  return `swaps, bounded by ${kind === 'max' ? 'covering the farthest points' : 'Lagrangian relaxation'}`;
}
