import { declare, required, type Subject } from '../core/declaration';
import { distance } from './distance';
import { graph } from './graph';
import { load } from './load';
import { networkValue } from './network-value';
import { networkOrFile, networkFrom } from './networks';
import { networkOptions } from './options';

const read = declare({
  name: 'network',
  summary: 'A network, from a map file, or from a file or a table of its edges.',
  details:
    'A map is GeoJSON, GraphML or OpenStreetMap XML. An edge list has the columns i j l, and optionally x and y: two vertices, ' +
    'the length, and the chances of the two events. The headers source target length, from to weight and u v length serve too. ' +
    'plot draws it.',
  parameters: { edges: required(networkOrFile, 'A file or a table.'), ...networkOptions },
  fields: { streets: 'The table that it was made from. Choose rows of it to close streets' },
  examples: [{ source: 'network("data/g0.dat")', shows: '6 vertices, 8 edges, length 29' }],
  run: (values, context) => networkValue(networkFrom(values.edges, values, context)),
});

export const network: Subject = { title: 'Networks', declarations: [graph, read, distance, load] };
