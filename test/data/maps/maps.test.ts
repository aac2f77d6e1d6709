// One made-up village in four formats, and the ways in which map files differ or go wrong.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnosed, expectCases, last } from '../../worksheet';

const FIXTURES = join(__dirname, 'fixtures');
const fixture = (name: string) => readFileSync(join(FIXTURES, name), 'utf8');

const line = (coordinates, properties = {}) => ({ type: 'Feature', properties, geometry: { type: 'LineString', coordinates } });
const collection = (features, system?: string) =>
  JSON.stringify({ type: 'FeatureCollection', features, crs: system && { type: 'name', properties: { name: system } } });
const UTM = 'urn:ogc:def:crs:EPSG::32633';
const graphml = (body: string, edges = 'undirected') =>
  `<graphml><key id="w" for="edge" attr.name="weight"><default>3</default></key><graph edgedefault="${edges}">${body}</graph></graphml>`;

describe('map files', () => {
  it('give one answer for one village', () =>
    // From NetworkX's shortest paths and the midpoint rule in NumPy, with 600 and 1,200 points an edge, extrapolated.
    expectCases(
      `# tolerance 1e-8
      graph village.osm mean  #=> 480.072552
      graph village.geojson mean  #=> 480.072552
      graph village.graphml mean  #=> 480.072552
      graph village.csv mean --directed  #=> 480.072552
      network("village.osm")  #=> {"vertices": 5, "edges": 7, "one_way": 3}
      network("village.graphml")  #=> {"vertices": 5, "edges": 7, "one_way": 3}
      network("village.osm", roads="all")  #=> {"vertices": 6, "edges": 8}
      network("village.graphml").streets.name[2]  #=> "West Road; Old Road"`,
      FIXTURES,
    ));

  it('say what was kept and left out', () => {
    assert.match(diagnosed('network("village.osm")', FIXTURES).message, /7 ways.*1 other highway.*--roads all.*nodes are not in the file.*metres/);
    assert.match(diagnosed('network("village.geojson")', FIXTURES).message, /6 lines.*1 point; 1 polygon/);
  });

  it('keep their directions when rows are chosen', () =>
    expectCases(
      `t = network("village.osm").streets
      network(t[name != "Top Road"], largest_component=true)  #=> {"edges": 6, "one_way": 2}`,
      FIXTURES,
    ));

  it('are measured in their own unit where they are projected', () => {
    const files = { 'a.geojson': collection([line([[0, 0], [3, 4], [3, 8]])], UTM), 'b.json': collection([line([[5e5, 0], [5e5, 9]])]) };
    expectCases('graph a.geojson mean  #=> 3\ngraph b.json mean  #=> 3', files);
    assert.match(diagnosed('graph a.geojson mean', files).message, /EPSG:32633.*projected/);
  });

  it('are not stretched by Web Mercator', () => {
    // 8,399,737.89 m north is latitude 60, where a metre of the map is half a metre on its sphere of 6,378,137 m.
    const files = { 'a.geojson': collection([line([[0, 8399737.89], [1000, 8399737.89]])], 'EPSG:3857') };
    expectCases(`network("a.geojson")  #=> {"length": ${(500 * 6371009) / 6378137}} ± 1e-4`, files);
  });

  it("divide a line's length and weights where another joins it", () => {
    const features = [line([[0, 0], [1, 0], [4, 0]], { length: 40, people: 8 }), line([[1, 0], [1, 1]], { length: 6, people: 0 })];
    expectCases(
      `G = network("a.geojson", y_col="people")
      distance(G, from=1, to=2)  #=> 10
      graph G mean --from 1  #=> 20`,
      { 'a.geojson': collection(features, UTM) },
    );
  });

  it('are joined by the names of their ends, or named by their points', () => {
    const crossing = [line([[0, 0], [1, 1], [2, 2]], { u: 7, v: 8 }), line([[2, 2], [1, 1], [0, 2]], { u: 8, v: 9 })];
    const well = { type: 'Feature', properties: { name: 'Well' }, geometry: { type: 'Point', coordinates: [0, 5] } };
    expectCases(`distance("a.geojson", from=7, to=9)  #=> ${4 * Math.SQRT2}\ndistance("b.geojson", from="Well", to=1)  #=> 5`, {
      'a.geojson': collection(crossing, UTM),
      'b.geojson': collection([line([[0, 0], [0, 5]]), well], UTM),
    });
  });

  it('read the one-way data of GDAL and Geofabrik', () => {
    const corners = [[0, 0], [3, 0], [3, 4], [0, 0]];
    const triangle = (properties) => collection(properties.map((each, side) => line(corners.slice(side, side + 2), each)), UTM);
    expectCases('distance("a.geojson", from=2, to=1)  #=> 9\ndistance("b.geojson", from=1, to=2)  #=> 9', {
      'a.geojson': triangle([{ other_tags: '"lanes"=>"1","oneway"=>"yes"' }, {}, { other_tags: null }]),
      'b.geojson': triangle([{ oneway: 'T' }, { oneway: 'B' }, { oneway: 'B' }]),
    });
  });

  it('may be a table of lines, with or without their ends', () =>
    expectCases('graph a.csv mean  #=> 300\ngraph b.csv mean  #=> 300', {
      'a.csv': 'WKT,name\n"LINESTRING Z (0 0 7, 300 400 7)",a\n"MULTILINESTRING ((300 400, 300 600), (300 600, 300 800))",b',
      'b.csv': 'u,v,geometry\n1,2,"LINESTRING (0 0, 0 900)"',
    }));

  it('may be GraphML with weights, defaults and no coordinates', () =>
    expectCases('graph a.graphml mean  #=> 3\ngraph b.graphml mean  #=> 4.5', {
      'a.graphml': graphml('<edge source="a" target="b"/><edge source="b" target="c"><data key="w">6</data></edge>'),
      'b.graphml': graphml(['ab', 'bc', 'ca'].map(([u, v]) => `<edge source="${u}" target="${v}"/>`).join(''), 'directed'),
    }));

  it('may be OpenStreetMap with coordinates in the ways, and deleted ways', () => {
    const way = (more: string) => `<way id="1" ${more}><nd ref="1" lat="0" lon="0"/><nd ref="2" lat="1" lon="0"/><tag k="highway" v="trunk_link"/></way>`;
    const { value } = last('network("a.osm")', { 'a.osm': `<osm>${way('')}${way('action="delete"')}</osm>` });
    assert.equal(value.edges, 1);
    assert.ok(Math.abs(value.length - (6371009 * Math.PI) / 180) < 1e-6);
  });

  for (const [name, content, message] of [
    ['a.osm', '', /is empty/],
    ['a.osm', fixture('village.osm').slice(0, 700), /line \d+, is not valid XML.*cut short/],
    ['a.osm', '<!DOCTYPE osm [<!ENTITY a "b">]><osm><node id="&a;"/></osm>', /Entities are not expanded/],
    ['a.osm', '<osm><node id="1" lat="95" lon="0"/></osm>', /node "1"/],
    ['a.osm', '<osm><way id="1"><tag k="highway" v="path"/></way></osm>', /no streets.*--roads all/],
    ['a.osm.pbf', 'x', /cannot be read.*OpenStreetMap XML/],
    ['a.graphml', '<html></html>', /is no map/],
    ['a.graphml', '<graphml><graph><edge source="a" target="b"/></graph></graphml>', /edge 1, has no length/],
    ['a.geojson', '{"type": "Topology", "arcs": []}', /TopoJSON/],
    ['a.geojson', collection([line([[0, 0], [1, null]])]), /feature 1, has a point that is not/],
    ['a.geojson', collection([line([[0, 0], [1, 1]], { oneway: 'maybe' })]), /feature 1: oneway is "maybe"/],
    ['a.geojson', collection([line([[0, 0], [1, 1]], { length: 157 }), line([[1, 1], [2, 2]])]), /feature 2, has no length/],
  ] as const) {
    it(`are refused with ${message}`, () => {
      const { severity, message: found } = diagnosed(`network("${name}")`, { [name]: content });
      assert.equal(severity, 'error');
      assert.match(found, message);
    });
  }
});
