// `npm run fuzz -- [NAME…] [--minutes 2] [--seed N]` tries each fuzzer's property on random inputs for that long.
import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';

const SUFFIX = '.fuzz.ts';
const NAMES = readdirSync(__dirname).flatMap((name) =>
  name.endsWith(SUFFIX) ? name.slice(0, -SUFFIX.length) : [],
);
const RUNS_PER_ROUND = 200;

const { values, positionals } = parseArgs({
  options: {
    minutes: { type: 'string', default: '2' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
  },
  allowPositionals: true,
});

/** In rounds, each with the next seed, so that a find can be repeated without the runs before it. */
async function fuzz(name: string): Promise<void> {
  const { default: exported } = await import(`./${name}${SUFFIX}`);
  const deadline = Date.now() + 60_000 * Number(values.minutes);
  let runs = 0;
  for (let seed = Number(values.seed); Date.now() < deadline; seed++, runs += RUNS_PER_ROUND) {
    await fc.assert(exported.default ?? exported, { seed, numRuns: RUNS_PER_ROUND });
  }
  console.log(`${name}: ${runs} inputs, no fault`);
}

async function main() {
  for (const name of positionals.length > 0 ? positionals : NAMES) {
    await fuzz(name).catch((error) => {
      console.error(`${name}:`, error);
      process.exitCode = 1;
    });
  }
}

void main();
