// What the options for roads mean and refuse. The values follow by hand from the small networks here.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { diagnosed, expectCases, last, presented, ROOT } from '../../worksheet';

const EXAMPLES = join(ROOT, 'examples');
const csv = (...rows: string[]) => ({ 'g.csv': rows.join('\n') });
/** A straight road along the equator, from vertex 1 by 2 to 3. Its second line is drawn backwards. */
const EQUATOR = csv(
  'u,v,length,name,geometry',
  '1,2,1000,East Road,"LINESTRING (0 0, 0.01 0)"',
  '2,3,1000,,"LINESTRING (0.02 0, 0.01 0)"',
);
const ROAD = csv('i,j,l', '1,2,3', '2,3,6');
const chartsOf = (text: string, files) => presented(text, files).charts;

describe('directions in an edge list', () => {
  it('are warned of where no flag says what to do, with both fixes', () => {
    for (const files of [
      csv('u,v,length,oneway', '1,2,1,True', '2,3,1,True', '3,1,1,False'),
      csv('u,v,length', '1,2,4', '2,1,4'),
      csv('u,v,length', '1,2,4', '2,1,5', '2,3,6', '3,2,7'),
    ]) {
      const { severity, mended } = diagnosed('graph g mean', files);
      assert.equal(severity, 'warning');
      assert.deepEqual(mended, ['graph g mean --directed', 'graph g mean --undirected']);
      for (const text of mended) assert.deepEqual(last(text, files).diagnostics, []);
    }
    assert.deepEqual(last('graph g mean', csv('u,v,length', '1,2,4', '2,1,5')).diagnostics, []);
  });

  it('may be against the order of the ends, or blank', () =>
    expectCases(
      `G = network("g.csv", directed=true)
      distance(G, from=1, to=2)  #=> 6
      distance(G, from=2, to=1)  #=> 1
      distance(G, from=1, to=2, undirected=true)  #=> 1
      distance(G, from=1, to=2, directed=false)  #=> 1
      graph G mean --directed --undirected  #=> error exclude each other`,
      csv('u,v,length,oneway', '1,2,1,-1', '2,3,2,', '3,1,4,no'),
    ));

  it('count the chances of mirrored rows together, and their population once', () => {
    const rows = ['1,2,2,0.25,10', '2,1,2,0.25,10', '2,3,2,0.5,10'];
    expectCases(
      'graph g mean --undirected --from 1  #=> 2\ngraph g mean --undirected --from 1 --y-col people  #=> 2',
      csv('u,v,length,y,people', ...rows),
    );
  });

  it('may have different travel times', () =>
    expectCases(
      `G = network("g.csv", directed=true, length_col="minutes")
      [distance(G, from=1, to=2), distance(G, from=2, to=1), distance(G, from=1, to=2, undirected=true)]  #=> [3, 5, 4]`,
      csv('u,v,length,oneway,minutes', '1,2,100,False,3', '2,1,100,False,5'),
    ));

  it('keep two carriageways of one length apart', () =>
    expectCases(
      'network("g.csv", directed=true)  #=> {"edges": 2, "one_way": 2}',
      csv('u,v,length,geometry', '1,2,5,"LINESTRING (0 0, 2 1, 4 0)"', '2,1,5,"LINESTRING (4 0, 2 -1, 0 0)"'),
    ));

  it('must leave a way back', () =>
    expectCases('graph g mean --directed --largest-component  #=> error none has a way back', ROAD));
});

describe('the columns of an edge list', () => {
  it('may be named for a unit, and are never guessed', () => {
    expectCases('graph g mean  #=> 2', csv('From,To,km', 'A,B,1', 'B,C,5'));
    expectCases(
      'graph g mean  #=> error --length-col toll\ngraph g mean --length-col toll  #=> 2',
      csv('From,To,toll', 'A,B,6'),
    );
  });

  it('are not to be scaled where x and y are coordinates', () => {
    const files = csv('i,j,l,x,y', '1,2,3,-122.31,37.8', '2,3,6,-122.32,37.81');
    const { message, fixes } = diagnosed('graph g mean', files);
    assert.doesNotMatch(message, /normalize/);
    assert.match(message, /coordinates.*--x-col length and --y-col length/);
    assert.deepEqual(fixes, []);
    expectCases('graph g mean --x-col length --y-col length  #=> 3', files);
  });

  it('pass on no control characters', () => {
    const { value } = last('graph g mean --coeff x', csv('i,j,l', 'a\u001b[2J,b\u202e,1'));
    assert.deepEqual([value.table.i, value.table.j], [['a<U+001B>[2J'], ['b<U+202E>']]);
  });

  it('warn of weights that the question does not use', () =>
    expectCases(
      'graph g mean --y-col l --to 1  #=> 4.5 warning\ngraph g mean --y-col l --from 1  #=> 4.5',
      ROAD,
    ));
});

describe('places', () => {
  it('may be a latitude and a longitude', () =>
    expectCases(
      `graph g mean --at 0.0001 0.005  #=> 625
      graph g mean --from 0.0001 0.0175  #=> 781.25
      graph g mean --from 1 -0.0001 0.02  #=> 500
      distance("g.csv", from=[0, 0.0125], to=[0, 0.0175])  #=> 500
      distance("g.csv", from=[0, 0.0175], to=1)  #=> 1750
      graph g mean --from 0.01 0.005  #=> 625 warning
      graph g mean --from 40.5 0.005  #=> error not on this map
      graph g mean --from 1 9  #=> error no vertex 9`,
      EQUATOR,
    ));

  it('warn that the least of two distances is about two incidents', () => {
    const { severity, message } = diagnosed(
      'min(distance("g.csv", at=[1, 2, 0]), distance("g.csv", from=3))',
      ROAD,
    );
    assert.equal(severity, 'warning');
    assert.match(message, /separate incidents.*from=/);
  });

  it('are refused with what they exclude', () =>
    expectCases(
      `graph g mean --from 1 --at 1 2 0.5  #=> error exclude each other
      graph g mean --from 1 --coeff x  #=> error must be y
      graph g cdf 2 --from 1 --to 3  #=> error not random
      graph g mean --nearest 2 --exact  #=> error numerically
      graph g mean --from 0.5 0.5  #=> error coordinates
      graph g best --from 1  #=> error no part
      graph g best --sites 4  #=> error only 3 vertices
      graph g mean --roads all  #=> error osm`,
      ROAD,
    ));
});

describe('distances with a probability of their own', () => {
  it('come from trips', () =>
    expectCases(
      `t = table(origin=[1, 3, 2], destination=[2, 1, 2], weight=[1, 2, 1])
      D = distance("g.csv", trips=t)
      [P(D = 3), P(D < 9), P(D <= 9)]  #=> [0.25, 0.5, 1]
      graph g quantile 0.25,0.3,0.9 --trips t  #=> [0, 3, 9]
      graph g variance --trips t --exact  #=> {"fraction": "243/16"}
      graph g cdf --trips t  #=> {"table": {"x": [0, 3, 9], "cdf": [0.25, 0.5, 1]}}
      graph g pdf 3 --trips t  #=> error no density
      graph g mean --trips (table(origin=[1], destination=[8]))  #=> error row 1.*no vertex 8`,
      ROAD,
    ));

  it('come from edges of length 0', () =>
    expectCases(
      `D = distance("g.csv")
      [P(D = 0), P(D < 4), E(D)]  #=> [0.25, 1, 1.3333333333333333]
      graph D quantile 0.2  #=> 0`,
      csv('i,j,l,x,y', '1,2,0,0.5,0.5', '2,3,4,0.5,0.5'),
    ));
});

describe('functions of two edges', () => {
  it('are refused with the pair at fault', () =>
    expectCases(
      `g(p, q, e, f) = if(e.l > 5 and f.l < 5, 2, 1)
      graph g mean --phi g  #=> error edges 2–3 and 1–2.*integral is 2
      w(e, f) = e.length - 4
      graph g mean --pairs w  #=> error -1 for the edges 1–2
      none(e, f) = 0
      graph g mean --pairs none  #=> error weight 0
      slip(e, f) = e.lenght
      graph g mean --pairs slip  #=> error Did you mean length`.replaceAll('graph g', 'graph g.csv'),
      ROAD,
    ));

  it('are worked out by class, and refused at once where the classes are too many', () => {
    const chain = Array.from(
      { length: 1200 },
      (_, edge) => `${edge},${edge + 1},1,${edge < 600 ? 'west' : 'east'}`,
    );
    expectCases(
      `same(e, f) = e.zone == f.zone
      graph g mean --pairs same  #=> 200
      apart(e, f) = abs(e.i - f.i)
      graph g mean --pairs apart  #=> error 1440000 kinds of pair apart, by i`,
      csv('i,j,l,zone', ...chain),
    );
  });
});

describe('the nearest of several events', () => {
  it('is within its stated error on a ring, where the mean is a half over one more than their number', () => {
    const { value } = last('graph g mean --nearest 4', csv('i,j,l', '1,2,0.3', '2,3,0.3', '3,1,0.4'));
    assert.ok(Math.abs((value.value.value ?? value.value) - 0.1) < 1e-6);
  });
});

describe('the map', () => {
  it('is in metres, with each street from its start to its end', () => {
    const [{ kind, unit, streets, vertices }] = chartsOf('plot network("g.csv")', EQUATOR);
    assert.deepEqual(
      [kind, unit, streets.labels, vertices.names],
      ['map', 'm', ['East Road (1 – 2)', '2 – 3'], ['1', '2', '3']],
    );
    // A hundredth of a degree is 1,111.95 m.
    assert.deepEqual(streets.paths, [
      [-1111.95, 0, 0, 0],
      [0, 0, 1111.95, 0],
    ]);
  });

  it('is coloured by results, and marks their places', () => {
    const [{ streets, markers }] = chartsOf('graph g mean --from 0 0.015', EQUATOR);
    assert.deepEqual(streets.values, [1000, 250]);
    assert.ok(Math.abs(markers[0].x - 1111.95 / 2) < 0.01);
    const [best] = chartsOf('graph town best --sites 2', EXAMPLES);
    assert.deepEqual(
      best.markers.map(({ label }) => label),
      best.legend.categories,
    );
    assert.deepEqual(new Set(best.streets.values), new Set([0, 1]));
    assert.equal(best.streets.oneWay.filter(Boolean).length, 9);
  });

  it('shows a path, and what was left out', () => {
    const files = csv('i,j,l', '1,2,1', '2,3,1', '1,3,5', '3,4,0');
    assert.deepEqual(chartsOf('distance("g.csv", from=4, to=1)', files)[0].streets.values, [0, 0, null, 0]);
    const apart = { 'g.csv': `${EQUATOR['g.csv']}\n7,8,1000,,"LINESTRING (0 0.01, 0.01 0.01)"` };
    assert.deepEqual(chartsOf('network("g.csv", largest_component=true)', apart)[0].streets.faint, [2]);
  });

  it('is a diagram without coordinates, in which edges have about the roots of their lengths', () => {
    const [{ unit, streets }] = chartsOf(
      'plot network("g.csv")',
      csv('i,j,l', '1,2,3', '2,3,4', '3,1,5', '1,2,3.5', '3,3,4'),
    );
    const [a, b, c] = streets.paths.map(([x0, y0, x1, y1]) => Math.hypot(x1 - x0, y1 - y0));
    assert.equal(unit, undefined);
    assert.ok(Math.abs((b / a) ** 2 - 4 / 3) < 0.1 && Math.abs((c / a) ** 2 - 5 / 3) < 0.1);
    assert.ok(streets.paths[3].length > 4 && streets.paths[4].length > 4);
    assert.ok(
      chartsOf('plot network("g.csv")', csv('i,j,l', '1,1,2'))[0].streets.paths[0].every(Number.isFinite),
    );
  });
});
