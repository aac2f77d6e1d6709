import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runPython } from './measure';

/** What still feels immediate while typing. */
const TARGET_MS = 300;

const namesOf = (count: number) => Array.from({ length: count }, (_, index) => `e${index}`);

/** The events that each fact joins with `and`, and its probability. */
type Overlaps = [events: number[], chance: number][];

/** From a made-up survey of 10,000, so that the facts agree. One hidden trait ties its answers together. */
function survey(count: number, groups: number[][]): Overlaps {
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const people = Array.from({ length: 10_000 }, () => {
    const trait = 0.5 + random();
    return Array.from({ length: count }, (_, event) => random() < trait * (0.1 + 0.03 * event));
  });
  return groups.map((events) => [
    events,
    people.filter((person) => events.every((event) => person[event])).length / people.length,
  ]);
}

/** Both bounds on the union, by HiGHS. Its time leaves out starting Python and building the matrix. */
function linprog(count: number, overlaps: Overlaps): { milliseconds: number; bounds: number[] } | undefined {
  const output = runPython(`
import json, time, numpy as np
from scipy.optimize import linprog
atoms = np.arange(2 ** ${count})
facts = [[[], 1]] + ${JSON.stringify(overlaps)}
masks = [sum(1 << event for event in events) for events, _ in facts]
matrix = np.array([atoms & mask == mask for mask in masks], float)
start = time.perf_counter()
bounds = [sign * linprog(sign * (atoms > 0), A_eq=matrix, b_eq=[chance for _, chance in facts]).fun for sign in (1, -1)]
print(json.dumps({"milliseconds": 1000 * (time.perf_counter() - start), "bounds": bounds}))`);
  return output === undefined ? undefined : JSON.parse(output);
}

function linked(count: number, shape: 'neighbour' | 'pair', target?: number): Row[] {
  const singles = namesOf(count).map((_, event) => [event]);
  const pairs = singles.flatMap(([first]) =>
    singles.slice(first + 1, shape === 'pair' ? count : first + 2).map(([second]) => [first, second]),
  );
  const overlaps = survey(count, [...singles, ...pairs]);
  const facts = overlaps
    .map(([events, chance]) => `P(${events.map((event) => `e${event}`).join(' and ')}) = ${chance}`)
    .join('\n');
  const union = `P(${namesOf(count).join(' or ')})`;
  const question = measureWorksheet({ setup: facts, source: union });
  const whole = measureWorksheet({ source: `${facts}\n${union}` });

  const peer = linprog(count, overlaps);
  const { lower, upper } = question.results[0].value;
  if (peer && [lower, upper].some((bound, index) => !(Math.abs(bound - peer.bounds[index]) < 1e-7)))
    throw new Error(`The bounds ${lower} and ${upper} differ from SciPy's ${peer.bounds.join(' and ')}.`);
  const work = `${count} events, each ${shape}'s overlap stated`;
  return [
    timed(`${work}: bounds on their union`, question.milliseconds, target),
    {
      ...timed(`${work}: all ${overlaps.length} facts checked in turn, and the bounds`, whole.milliseconds),
      peer: { name: 'SciPy linprog, the bounds alone', value: peer?.milliseconds },
    },
  ];
}

function related(relation: 'independent' | 'exclusive', count: number, target?: number): Row[] {
  const names = namesOf(count);
  const facts = [
    ...names.map((name, index) => `P(${name}) = ${(index % 97) + 1}e-6`),
    `${relation} ${names.join(', ')}`,
  ].join('\n');
  const work = `${count} ${relation} events`;
  const atLeast = (k: number) => {
    const { milliseconds } = measureWorksheet({
      setup: facts,
      source: `P(at_least(${k}, ${names.join(', ')}))`,
    });
    return timed(`${work}: at least ${k}`, milliseconds, target);
  };
  return [
    timed(`${work}: all facts`, measureWorksheet({ source: facts }).milliseconds),
    atLeast(1),
    atLeast(100),
  ];
}

function timed(work: string, ours: number, target?: number): Row {
  return { work, ours, unit: 'ms', ...(target && { target: `under ${target} ms`, met: ours < target }) };
}

/** The atoms double with each event, so the larger size of linked events is their limit, 12. */
const events: Benchmark = ({ scale }) => {
  const [count, target] = scale === 1 ? [10, TARGET_MS] : [12];
  return [
    ...linked(count, 'neighbour', target),
    ...linked(count, 'pair', target),
    ...related('independent', 1000 * scale, target),
    ...related('exclusive', 1000 * scale, target),
  ];
};

export default events;
