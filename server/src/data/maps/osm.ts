// OpenStreetMap's XML, as its export, Overpass and JOSM save it.
import type { Reading } from '../options';
import { DataError } from '../table';
import { cutAtJunctions, type KeyedLine } from './junctions';
import { projectionOf } from './projection';
import { howMany, type MapContents } from './street-table';
import { numberIn, streamXml } from './xml';

export type RoadChoice = 'drive' | 'all';

const DRIVABLE =
  /^(?:(?:motorway|trunk|primary|secondary|tertiary)(?:_link)?|unclassified|residential|living_street)$/;
const MOST_NODES = 5_000_000;

interface Way {
  id: string;
  nodes: string[];
  tags: Map<string, string>;
}

export function readOsm(text: string, reading: Reading, roads: RoadChoice): MapContents {
  const nodes = new NodePlaces(reading.file);
  const ways: Way[] = [];
  const skipped = { notDrivable: 0, noRoads: 0 };
  let way: Way | undefined;
  streamXml(text, reading, {
    open(name, { id = '', ref = '', lon, lat, k, v = '', action, visible }) {
      if (action === 'delete' || visible === 'false') return;
      if (name === 'node') nodes.add(id, lon, lat);
      else if (name === 'way') way = { id, nodes: [], tags: new Map([['osmid', id]]) };
      else if (name === 'tag' && k) way?.tags.set(k, v);
      else if (name === 'nd' && way) {
        way.nodes.push(ref);
        // Overpass can put the coordinates here, and leave the nodes out.
        nodes.add(ref, lon, lat);
      }
    },
    close(name) {
      if (name !== 'way' || !way) return;
      const highway = way.tags.get('highway');
      if (highway === undefined) skipped.noRoads++;
      else if (roads === 'all' || DRIVABLE.test(highway)) ways.push(way);
      else skipped.notDrivable++;
      way = undefined;
    },
  });

  const lines = ways.map((each) => lineOf(each, nodes));
  const broken = ways.filter((each) => each.nodes.some((id) => !nodes.has(id))).length;
  return {
    streets: cutAtJunctions(lines, reading).flat(),
    projection: projectionOf([]),
    kept: `kept ${howMany(ways.length, 'way')} ${roads === 'all' ? 'with a highway tag' : 'that cars drive on'}`,
    leftOut: [
      skipped.notDrivable &&
        `${howMany(skipped.notDrivable, 'other highway')}, such as paths, which roads="all" (in a command, --roads all) would keep`,
      skipped.noRoads && `${howMany(skipped.noRoads, 'way')} with no highway tag`,
      broken && `the stretches of ${howMany(broken, 'way')} whose nodes are not in the file`,
    ].flatMap((omission) => omission || []),
    credit: '© OpenStreetMap contributors',
  };
}

/** Where a node is missing, as at the border of an extract, the way is broken and not bridged. */
function lineOf({ id, nodes, tags }: Way, places: NodePlaces): KeyedLine {
  const runs: string[][] = [[]];
  for (const node of nodes) {
    if (places.has(node)) runs[runs.length - 1].push(node);
    else runs.push([]);
  }
  const keys = runs.filter((run) => run.length > 1);
  // The tag length is rare and free in its form, so every way is measured instead.
  tags.delete('length');
  if (!tags.has('oneway')) tags.set('oneway', '');
  return {
    keys,
    paths: keys.map((run) => run.flatMap((node) => places.of(node))),
    attributes: tags,
    place: `way ${id}`,
  };
}

/** Most nodes of an extract belong to buildings, so they are kept as plain numbers. */
class NodePlaces {
  private readonly starts = new Map<number, number>();
  private readonly coordinates: number[] = [];

  constructor(private readonly file: string) {}

  add(id: string, lon: string | undefined, lat: string | undefined): void {
    if (lon === undefined && lat === undefined) return;
    const [x, y] = [numberIn(lon), numberIn(lat)];
    if (!(Math.abs(x) <= 180 && Math.abs(y) <= 90 && Number.isSafeInteger(numberIn(id)))) {
      const message = `${this.file}: node "${id.slice(0, 40)}" needs a whole number as its id, and degrees as its lat and lon.`;
      throw new DataError('bad-cell', message);
    }
    if (this.starts.size >= MOST_NODES)
      throw new DataError(
        'limit',
        `${this.file} has more than ${MOST_NODES} nodes, which is the limit. Cut out a smaller area.`,
      );
    this.starts.set(Number(id), this.coordinates.push(x, y) - 2);
  }

  has(id: string): boolean {
    return this.starts.has(numberIn(id));
  }

  of(id: string): number[] {
    const start = this.starts.get(Number(id)) ?? 0;
    return this.coordinates.slice(start, start + 2);
  }
}
