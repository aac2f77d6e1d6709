import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Row } from './benchmark';
import { measureWorksheet, runR, scratchFolder } from './measure';

const MOST_MILLISECONDS = 100;
const SHOPS = ['north', 'south', 'east', 'west', 'centre'];

/** A column's cells are read on its first use, which R does with the file, so the setup uses each of them once. */
const SETUP =
  't = read("sales.csv")\nsum(t.units) + sum(t.price) + sum(t.shop == "west") + sum(t.date > "2024-06")';

/** Each ends in one number, which must be R's too. */
const TASKS = [
  {
    work: 'filter on two columns',
    source: 'count(t[units > 20 and shop == "north"])',
    inR: 'nrow(t[t$units > 20 & t$shop == "north", ])',
    hasTarget: true,
  },
  {
    work: 'filter by date, and sum',
    source: 'sum(t[date >= "2024-03-01"].units)',
    inR: 'sum(t[t$date >= "2024-03-01", ]$units)',
    hasTarget: true,
  },
  {
    work: 'mean by group',
    source: 'mean(t.price, by=t.shop).value[1]',
    inR: 'tapply(t$price, t$shop, mean)[[1]]',
    hasTarget: true,
  },
  {
    work: 'sum by month',
    source: 'sum(t.units, by=month(t.date)).value[2]',
    inR: 'tapply(t$units, cut(t$date, "month"), sum)[[2]]',
  },
  {
    work: 'sort',
    source: 'sum(head(sort(t, by=price), 50).units)',
    inR: 'sum(head(t[order(t$price), ], 50)$units)',
  },
  {
    work: 'join to a small table',
    source: `sum(join(t, table(shop=${JSON.stringify(SHOPS)}, rate=1..5), "shop").rate)`,
    inR: `sum(merge(t, data.frame(shop = c(${SHOPS.map((shop) => `"${shop}"`).join()}), rate = 1:5))$rate)`,
  },
];

const tables: Benchmark = ({ scale }) => {
  const directory = scratchFolder();
  const rowCount = scale === 1 ? 1e6 : 5e6;
  const path = join(directory, 'sales.csv');
  writeFileSync(
    path,
    `date,shop,price,units\n${Array.from({ length: rowCount }, (_, row) => line(row)).join('\n')}\n`,
  );
  const timings = TASKS.map(
    ({ inR }) => `cat(system.time(x <- ${inR})[["elapsed"]], format(x, digits = 15), "\\n")`,
  );
  const reading = `t <- read.csv(${JSON.stringify(path)}, colClasses = c("Date", "character", "numeric", "integer"))`;
  const fromR = runR([reading, ...timings].join('; '))?.split('\n');

  return TASKS.map(({ work, source, hasTarget }, place): Row => {
    const { milliseconds, results } = measureWorksheet({ setup: SETUP, source, directory });
    const [seconds, answer] = fromR?.[place].split(' ').map(Number) ?? [];
    if (answer !== undefined && !(Math.abs(results[0].value / answer - 1) < 1e-9))
      throw new Error(`${source} differs from R.`);
    return {
      work: `${work}, ${rowCount} rows`,
      ours: milliseconds,
      unit: 'ms',
      peer: { name: 'R', value: seconds === undefined ? undefined : 1000 * seconds },
      ...(hasTarget &&
        scale === 1 && { target: `under ${MOST_MILLISECONDS} ms`, met: milliseconds < MOST_MILLISECONDS }),
    };
  });
};

export default tables;

function line(row: number): string {
  const scrambled = Math.imul(row, 0x9e3779b1) >>> 0;
  const date = new Date(Date.UTC(2024, 0, 1 + (scrambled % 366))).toISOString().slice(0, 10);
  return `${date},${SHOPS[(scrambled >>> 9) % SHOPS.length]},${(scrambled % 99_991) / 100},${(scrambled >>> 17) % 41}`;
}
