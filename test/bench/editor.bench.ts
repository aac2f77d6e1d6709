// The times that a user of the editor waits for, measured through the protocol against the built server.
import { setTimeout as pause } from 'node:timers/promises';
import { Editor, eventually } from '../lsp/editor';
import type { Benchmark, Row } from './benchmark';
import { median } from './measure';

const EDITS = 200;
const HOVERS = 200;
const STARTS = 9;

/** Groups of five lines, of which an edit to the first changes all. */
function worksheetOf(lines: number): string {
  const group = (_, n) => [
    `n${n} = 20`,
    `X${n} ~ B(n${n}, 0.5)`,
    `P(X${n} > 6)`,
    `quantile(N(E(X${n}), 2), 0.9)`,
    `binom -n n${n} -k 3 -p 0.4`,
  ];
  return Array.from({ length: lines / 5 }, group)
    .flat()
    .join('\n');
}

const percentile95 = (times: number[]) => times.toSorted((a, b) => a - b)[Math.ceil(0.95 * times.length) - 1];

async function timed(work): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function editTime(lines: number): Promise<number> {
  const editor = await Editor.start();
  const sheet = editor.open(worksheetOf(lines));
  await sheet.finalLenses();
  const times = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const group = Math.floor((edit * lines) / 5 / EDITS);
    const isNew = (lens) => lens.range.start.line === 5 * group + 1 && lens.command.title.startsWith('B(21,');
    times.push(
      await timed(async () => {
        sheet.replace(`n${group} = 20`, `n${group} = 21`);
        while (!(await sheet.ask('codeLens')).some(isNew));
      }),
    );
    await pause(20);
  }
  await editor.stop();
  return percentile95(times);
}

async function hoverTime(lines: number): Promise<number> {
  const editor = await Editor.start();
  const sheet = editor.open(`simulate -e streak -p n=1000 k=30 p=0.5 -t 1e8\n${worksheetOf(lines)}`);
  const isRunning = async () => (await sheet.lenses()).includes('1: Stop');
  await eventually(async () => (await isRunning()) && !(await sheet.lenses()).at(-1).endsWith('Waiting'));
  const times = [];
  for (let hover = 0; hover < HOVERS; hover++) {
    // In turn on a distribution, with its picture, and on a probability, with its working.
    sheet.cursor = { line: 5 * Math.floor((hover * lines) / 5 / HOVERS) + 2 + (hover % 2), character: 0 };
    times.push(
      await timed(async () => {
        if (!/base64|1 − P/.test(await sheet.hover())) throw new Error('The hover was incomplete.');
      }),
    );
    await pause(7);
  }
  if (!(await isRunning())) throw new Error('The long job ended too soon.');
  await editor.stop();
  return percentile95(times);
}

async function startTime(lines: number): Promise<number> {
  const times = [];
  while (times.length < STARTS) {
    let editor;
    times.push(
      await timed(async () => {
        editor = await Editor.start();
        const sheet = editor.open(worksheetOf(lines));
        while (!(await sheet.lenses()).includes('3: 0.9423408508'));
      }),
    );
    await editor.stop();
  }
  return median(times);
}

const benchmark: Benchmark = async ({ scale }) => {
  const lines = 1000 * scale;
  const row = (work: string, ours: number, most?: number): Row => ({
    work,
    ours,
    unit: 'ms',
    ...(most && { target: `${most} ms`, met: ours <= most }),
  });
  return [
    row(`From an edit to its lens, ${lines} lines (95th percentile)`, await editTime(lines), 30 * scale),
    row(`A hover during a long job, ${lines} lines (95th percentile)`, await hoverTime(lines), 20),
    row(
      `From the server's start to the first lenses, ${50 * scale} lines`,
      await startTime(50 * scale),
      scale === 1 ? 300 : undefined,
    ),
  ];
};

export default benchmark;
