import assert from 'node:assert/strict';
import { Random } from '../../../server/src/math/random';
import { bootstrap, type BootstrapStatistic } from '../../../server/src/math/statistics/bootstrap';
import {
  binomialExperiment,
  birthdayExperiment,
  type Experiment,
  poissonExperiment,
  streakExperiment,
} from '../../../server/src/math/statistics/experiments';
import { runTrials } from '../../../server/src/math/statistics/simulation';

const TRIALS = 100_000;

/** Within 4.5 standard errors. The seeds are fixed, so a pass is no matter of luck. */
function assertShare(count: number, chance: number): void {
  const margin = 4.5 * Math.sqrt((chance * (1 - chance)) / TRIALS);
  assert.ok(Math.abs(count / TRIALS - chance) <= margin, `${count / TRIALS} is far from ${chance}`);
}

describe('simulated experiments', () => {
  const cases: [string, Experiment, number][] = [
    ['a few flips', binomialExperiment(10, 5, 0.4), 0.3668967424],
    ['flips that fill a word', binomialExperiment(16, 16, 0.9), 0.9 ** 16],
    ['no flips', binomialExperiment(0, 1, 0.4), 0],
    ['sure flips', binomialExperiment(7, 7, 1), 1],
    ['many flips', binomialExperiment(1001, 501, 0.5), 0.5],
    ['events', poissonExperiment(3, 2), 1 - 4 * Math.exp(-3)],
    ['birthdays', birthdayExperiment(4, 3), 1 - 3 / 8],
    ['a full pool', birthdayExperiment(4, 5), 1],
    ['a short run', streakExperiment(100, 5, 0.5), 0.810109599196358],
    ['a run through several words', streakExperiment(100, 70, 0.99), 0.99 ** 70 * 1.3],
    ['a run of one whole word', streakExperiment(32, 32, 0.97), 0.97 ** 32],
    ['a run longer than the trial', streakExperiment(40, 41, 1), 0],
  ];
  for (const [name, experiment, chance] of cases) {
    it(`find the chance for ${name}`, () => {
      assertShare(runTrials(experiment, TRIALS, new Random(name)).successes, chance);
    });
  }

  it('keep a bounded record that ends with the last trial', () => {
    const { stages, successes } = runTrials(poissonExperiment(3, 2), 123_457, new Random(1));
    assert.ok(stages.length <= 400);
    assert.deepEqual(stages.at(-1), { trials: 123_457, successes });
  });
});

describe('the bootstrap', () => {
  const mean = (values: number[]) => values.reduce((left, right) => left + right) / values.length;
  const definitions: Record<BootstrapStatistic, (values: number[]) => number> = {
    mean,
    median: (values) =>
      mean(values.toSorted((a, b) => a - b).slice((values.length - 1) >> 1, (values.length >> 1) + 1)),
    stdev: (values) =>
      Math.hypot(...values.map((value) => value - mean(values))) / Math.sqrt(values.length - 1),
  };
  const everyResample = (data: number[], size: number): number[][] =>
    size === 0
      ? [[]]
      : everyResample(data, size - 1).flatMap((start) => data.map((value) => [...start, value]));

  for (const statistic of ['mean', 'median', 'stdev'] as const) {
    for (const data of [
      [1, 9],
      [8, 1, 3, 20],
      [8, 1, 3, 20, 3],
    ]) {
      it(`gives the ${statistic} of ${data.length} values the law of all their resamples`, () => {
        const all = everyResample(data, data.length).map(definitions[statistic]);
        const { replicates } = bootstrap(data, statistic, TRIALS, new Random(1));
        for (const bound of [1.01, 2.51, 4.01, 5.51, 8.01, 13.01]) {
          const isBelow = (value: number) => value < bound;
          assertShare(replicates.filter(isBelow).length, all.filter(isBelow).length / all.length);
        }
      });
    }
  }

  for (const count of [341, 513, 1000, 1024, 1025]) {
    it(`draws the first and the last of ${count} values as often as any other`, () => {
      const data = Array.from({ length: count }, (_, index) => Number(index === 0 || index === count - 1));
      const { replicates } = bootstrap(data, 'mean', TRIALS, new Random(1));
      assertShare(replicates.filter((value) => value === 0).length, (1 - 2 / count) ** count);
    });
  }
});
