import assert from 'node:assert/strict';
import fc from 'fast-check';
import { chartToSvg } from '../../server/src/export/svg';
import type { Series, XYChart } from '../../server/src/protocol';
import { presented } from '../worksheet';

const chartOf = (series: Series[], x = {}): XYChart => ({
  kind: 'xy',
  title: 't',
  x: { label: 'x', ...x },
  y: { label: 'y' },
  series,
});
const bars = (x: number[]): Series => ({ label: '', style: 'bars', x, y: x.map(() => 1) });
const textsOf = (svg: string) => [...svg.matchAll(/<text [^>]*>([^<]*)</g)].map(([, text]) => text);
const barsOf = (svg: string) =>
  [...svg.matchAll(/M([\d.]+) [\d.]+V[\d.]+H([\d.]+)/g)]
    .map(([, left, right]) => [Number(left), Number(right)])
    .sort(([a], [b]) => a - b);

describe('charts as SVG', () => {
  it('draws any finite data with finite coordinates', () => {
    const number = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer({ min: -3, max: 3 }),
    );
    const style = fc.constantFrom<Series['style']>(
      'bars',
      'histogram',
      'line',
      'steps',
      'points',
      'area',
      'band',
    );
    const series = fc
      .tuple(style, fc.array(fc.tuple(number, fc.option(number)), { maxLength: 5 }))
      .map(([style, points]) => ({
        label: style,
        style,
        x: points.map(([x]) => x).sort((a, b) => a - b),
        y: points.map(([, y]) => y),
      }));
    const property = fc.property(fc.array(series, { maxLength: 3 }), fc.boolean(), (all, thumbnail) => {
      assert.doesNotMatch(chartToSvg(chartOf(all), { thumbnail }), /NaN|Infinity|undefined/);
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });

  it('sets bars side by side only where they share an x', () => {
    const whole = barsOf(chartToSvg(chartOf([bars([1, 2, 3, 4])])));
    assert.equal(whole.length, 4);
    assert.deepEqual(barsOf(chartToSvg(chartOf([bars([1, 2]), bars([3]), bars([4])]))), whole);
    const shared = barsOf(chartToSvg(chartOf([bars([1, 2]), bars([1, 2])])));
    assert.ok(shared.length === 4 && shared.slice(1).every(([left], index) => left >= shared[index][1]));
  });

  it('counts ticks from a round number where they would look alike', () => {
    const texts = textsOf(chartToSvg(chartOf([bars([1e12 + 1, 1e12 + 2, 1e12 + 3])], { integer: true })));
    for (const text of ['+1', '+2', '+3', 'x (from 1e12)']) assert.ok(texts.includes(text), text);
  });

  it('marks the same months in each year', () => {
    const x = Array.from({ length: 60 }, (_, month) => month);
    const labels = x.map(
      (month) => `${2020 + Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`,
    );
    const dates = textsOf(chartToSvg(chartOf([bars(x)], { labels }))).filter((text) => labels.includes(text));
    assert.deepEqual(dates, ['2020-01', '2021-01', '2022-01', '2023-01', '2024-01']);
  });

  it('keeps every label as text', () => {
    const label = '"><b>&\u0000';
    const series = [label, `${label}2`].map((text) => ({ ...bars([0]), label: text }));
    const svg = chartToSvg({
      ...chartOf(series, { label, labels: [label] }),
      title: label,
      markers: [{ axis: 'x', value: 0, label }],
    });
    assert.equal(
      textsOf(svg).filter((text) => text.startsWith('&#34;&#62;&#60;b&#62;&#38;\ufffd')).length,
      6,
    );
    assert.ok(!svg.includes('<b>') && !svg.includes('\u0000'));
  });

  it('fills the regions of a Venn diagram that the question and its condition cover', () => {
    const svg = chartToSvg(presented('P(A) = 0.4\nP(B) = 0.25\nP(A and B) = 0.15\nP(A | B)').charts[0]);
    assert.equal(svg.match(/evenodd/g).length, 2);
    assert.deepEqual(textsOf(svg), ['P(A | B) = 0.6', 'A', 'B', '0.5', '0.25', '0.1', '0.15']);
  });
});
