import type { ChartView } from '../../protocol';
import { illustrate, type Illustration, type Line, type Outcome } from '../../service/evaluating';
import { STOPPED } from '../messages';
import type { LiveWorksheet } from './live-worksheet';
import type { Mailbox } from './mailbox';
import { type Scheduler, type Task, ifDoneWithin } from './scheduler';

interface Order {
  task: Task;
  draw(): Illustration;
  deliver(illustration: Illustration): void;
}

const UNDER_WAY = { ...withNote('The chart is being drawn.'), isUnderWay: true };

/** Reports and charts, made once for each result. One that is slow is finished in the background. */
export class Drawings {
  private readonly kept = new WeakMap<Outcome, Map<string, Illustration>>();
  private readonly orders = new Set<Order>();

  constructor(
    private readonly scheduler: Scheduler,
    private readonly mailbox: Mailbox,
  ) {}

  /** `patience` is how many milliseconds the caller will wait. */
  of(line: Line, live: LiveWorksheet, view: ChartView | undefined, patience: number): Illustration {
    const { entry, figures } = line;
    const byKey = this.kept.get(entry.outcome) ?? new Map<string, Illustration>();
    this.kept.set(entry.outcome, byKey);
    const key = `${figures}:${view}`;
    const draw = () => illustrate(line, view);
    const found = byKey.get(key) ?? (patience > 0 ? ifDoneWithin(patience, draw) : undefined);
    byKey.set(key, found ?? UNDER_WAY);
    if (found) return found;

    const task: Task = {
      outlasted: 0,
      reasonToEnd: (elapsed) => (live.worksheet.wants(entry) ? live.budgetVerdict(elapsed) : STOPPED),
      announce: () => this.mailbox.send({ kind: 'alive' }),
    };
    const deliver = (illustration: Illustration) => {
      byKey.set(key, illustration);
      if (live.evaluated) this.mailbox.send({ kind: 'drawn', uri: live.evaluated.uri });
    };
    this.orders.add({ task, draw, deliver });
    return UNDER_WAY;
  }

  /** Works on one slow drawing. False if there is none whose turn it is. */
  drawOne(): boolean {
    const order = [...this.orders].find(({ task }) => this.scheduler.allowanceFor(task) > 0);
    if (!order) return false;
    this.orders.delete(order);
    const attempt = this.scheduler.attempt(order.task, order.draw);
    if (attempt.status === 'deferred') this.orders.add(order);
    else order.deliver(attempt.status === 'done' ? attempt.value : withNote(`No chart. ${attempt.reason}.`));
    return true;
  }
}

function withNote(message: string): Illustration {
  return { report: [], charts: [], remarks: [message] };
}
