import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../server/src/math/random';
import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runR, scratchFolder } from './measure';

const PREDICTORS = Array.from({ length: 10 }, (_, place) => `x${place + 1}`);
const TERMS = PREDICTORS.join(' + ');

/** A column's cells are read on its first use, which R does with the file, so the setup uses each of them once. */
const SETUP = `t = read("rows.csv")\n${[...PREDICTORS, 'y', 'won', 'g == "a"'].map((name) => `sum(t.${name})`).join(' + ')}`;

/** Each ends in one number, which must be R's too. `most` is the target, as a multiple of R's time. */
const TASKS = [
  {
    work: 'lm with 10 terms',
    source: `lm(y ~ ${TERMS}, t).coefficients[2]`,
    inR: `coef(lm(y ~ ${TERMS}, t))[[2]]`,
    most: 2,
  },
  {
    work: 'logistic glm with 10 terms',
    source: `glm(won ~ ${TERMS}, t, family="binomial").coefficients[2]`,
    inR: `coef(glm(won ~ ${TERMS}, binomial, t))[[2]]`,
    most: 1,
  },
  {
    work: 'anova of 5 groups',
    source: 'anova(y ~ g, t).statistic',
    inR: 'summary(aov(y ~ g, t))[[1]][1, 4]',
  },
  { work: 't test', source: 'ttest(y ~ won, t).statistic', inR: 't.test(y ~ won, t)$statistic' },
];

const inference: Benchmark = ({ scale }) => {
  const directory = scratchFolder();
  const rowCount = scale === 1 ? 1e6 : 3e6;
  const path = join(directory, 'rows.csv');
  const random = new Random('regression');
  const lines = Array.from({ length: rowCount }, (_, row) => {
    const xs = PREDICTORS.map(() => Math.round(200 * random.uniform() - 100));
    const score = (xs[0] - xs[1] / 2) / 100;
    const won = Number(random.uniform() < 1 / (1 + Math.exp(-score)));
    return `${xs.join()},${(score + random.uniform()).toFixed(3)},${won},${'abcde'[row % 5]}`;
  });
  writeFileSync(path, `${PREDICTORS.join()},y,won,g\n${lines.join('\n')}\n`);
  const timings = TASKS.map(
    ({ inR }) => `cat(system.time(x <- ${inR})[["elapsed"]], format(x, digits = 15), "\\n")`,
  );
  const reading = `t <- read.csv(${JSON.stringify(path)}, colClasses = c(rep("numeric", 12), "factor"))`;
  const fromR = runR([reading, ...timings].join('; '))?.split('\n');

  return TASKS.map(({ work, source, most }, place): Row => {
    const { milliseconds, results } = measureWorksheet({ setup: SETUP, source, directory });
    const [seconds, answer] = fromR?.[place].split(' ').map(Number) ?? [];
    if (answer !== undefined && !(Math.abs(results[0].value / answer - 1) < 1e-9))
      throw new Error(`${source} differs from R.`);
    const hasTarget = most !== undefined && seconds !== undefined && scale === 1;
    return {
      work: `${work}, ${rowCount} rows`,
      ours: milliseconds,
      unit: 'ms',
      peer: { name: 'R', value: seconds === undefined ? undefined : 1000 * seconds },
      ...(hasTarget && {
        target: most === 1 ? 'no slower than R' : `within ${most} times R`,
        met: milliseconds <= most * 1000 * seconds,
      }),
    };
  });
};

export default inference;
