// Minutes of jobs, in no time: they only move a clock.
import assert from 'node:assert/strict';
import { Scheduler } from '../../server/src/lsp/worker/scheduler';
import { checkpoint } from '../../server/src/math/job';
import { TestClock } from './clock';

const STEP = 10;

interface Job {
  seconds: number;
  arrives?: number;
  budget?: number;
  hasProgress?: boolean;
}

/** How and at which second each job ends, and how often it was started. */
function simulate(jobs: Record<string, Job>) {
  const clock = new TestClock();
  const ends = {};
  const waiting = new Set(
    Object.entries(jobs).map(([name, job]) => {
      const reasonToEnd = (elapsed) => (elapsed > 1000 * (job.budget ?? Infinity) ? 'budget' : undefined);
      return { name, arrives: 0, starts: 0, ...job, task: { outlasted: 0, reasonToEnd, announce() {} } };
    }),
  );
  const due = () =>
    [...waiting].find(
      ({ arrives, task }) => clock.now() >= 1000 * arrives && scheduler.allowanceFor(task) > 0,
    );
  const serve = () => {
    for (let job; (job = due());) {
      waiting.delete(job);
      job.starts++;
      const { status } = scheduler.attempt(job.task, () => {
        for (let done = STEP; done <= 1000 * job.seconds; done += STEP) {
          clock.advance(STEP);
          checkpoint(job.hasProgress ? done / (1000 * job.seconds) : undefined);
        }
      });
      if (status === 'deferred') waiting.add(job);
      else ends[job.name] = { status, second: clock.now() / 1000, starts: job.starts };
    }
  };
  const scheduler = new Scheduler({ areWaiting: () => false, serve }, clock);
  serve();
  return ends as Record<string, { status: string; second: number; starts: number }>;
}

describe('the scheduler', () => {
  it('does quick work from inside a long job, which is never started again', () => {
    const { long, quick } = simulate({ long: { seconds: 60 }, quick: { seconds: 0.01, arrives: 5 } });
    assert.ok(quick.second < 5.2, `${quick.second}`);
    assert.deepEqual(long, { status: 'done', second: 60.01, starts: 1 });
  });

  it('gives a job of seconds its turn inside one of minutes', () => {
    const { long, medium } = simulate({ long: { seconds: 300 }, medium: { seconds: 3, arrives: 10 } });
    assert.ok(medium.second < 15, `${medium.second}`);
    assert.equal(long.starts, 1);
  });

  it('does not let a job of minutes hold up one that is nearly done', () => {
    const { first, second } = simulate({
      first: { seconds: 6, hasProgress: true },
      second: { seconds: 300, arrives: 1, hasProgress: true },
    });
    assert.ok(first.second < 12, `${first.second}`);
    assert.equal(second.status, 'done');
  });

  it('counts against a time budget only the job’s own time', () => {
    const other = { seconds: 0.9, arrives: 1 };
    assert.equal(simulate({ job: { seconds: 4.9, budget: 5 }, other }).job.status, 'done');
    assert.equal(simulate({ job: { seconds: 5.1, budget: 5 }, other }).job.status, 'ended');
  });
});
