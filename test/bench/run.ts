// `npm run bench -- [AREA…] [--scale 1|10] [--data DIR] [--baseline PROGRAM]` prints a Markdown table for each area.
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Row } from './benchmark';

const SUFFIX = '.bench.ts';
const AREAS = readdirSync(__dirname).flatMap((name) =>
  name.endsWith(SUFFIX) ? name.slice(0, -SUFFIX.length) : [],
);

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  options: { scale: text, data: text, baseline: text },
  allowPositionals: true,
});

function figure(value: number, unit: Row['unit']): string {
  if (unit === 'ms' && value >= 1000) return `${Number((value / 1000).toPrecision(3))} s`;
  const rounded = Number(value.toPrecision(unit === '' ? 4 : 3));
  return `${rounded !== 0 && rounded < 1e-4 ? rounded.toExponential(1) : rounded} ${unit}`.trim();
}

function tableRow({ work, ours, unit, peer, target, met }: Row): string {
  const theirs = peer && `${peer.name}: ${peer.value === undefined ? 'absent' : figure(peer.value, unit)}`;
  const verdict = met === undefined ? '' : met ? ': met' : ': **missed**';
  const cells = [work, figure(ours, unit), theirs ?? '', target ? target + verdict : ''];
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

async function main() {
  const unknown = positionals.find((area) => !AREAS.includes(area));
  if (unknown) throw new Error(`There is no benchmark ${unknown}. There are ${AREAS.join(', ')}.`);
  const scales = [1, 10].filter((scale) => values.scale === undefined || Number(values.scale) === scale);
  if (scales.length === 0) throw new Error('--scale must be 1 or 10.');
  const paths = {
    data: values.data && resolve(values.data),
    baseline: values.baseline && resolve(values.baseline),
  };

  console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node.js ${process.versions.node}`);
  if (!paths.data) console.log('Without --data, the rows that need the public data sets are left out.');
  for (const area of positionals.length > 0 ? positionals : AREAS) {
    const { default: benchmark } = await import(`./${area}${SUFFIX}`);
    console.log(`\n## ${area}\n\n| Work | Ours | Peer | Target |\n| --- | --: | --- | --- |`);
    for (const scale of scales) {
      for (const row of await (benchmark.default ?? benchmark)({ scale, ...paths }))
        console.log(tableRow(row));
    }
  }
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
