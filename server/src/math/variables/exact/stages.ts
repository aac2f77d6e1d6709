// A term as a sequence of stages, one for each source, with what has to be remembered from one to the next.
import type { Distribution } from '../../distributions/distribution';
import { checkpoint } from '../../job';
import { compute, isExtreme, type Shape, type Term } from '../terms/term';
import { lookUp, postOrder } from '../model/walk';

export interface Stage {
  source: Term;
  law: Distribution;
  /** The values that earlier stages hand on. */
  held: readonly Term[];
  /** What can be computed once this source is known, each after its operands. */
  steps: Term[];
  /** The values that later stages need. After the last stage, only the whole term's. */
  kept: Term[];
}

/** All leaves must be sources. The steps are new terms, which belong to no graph. */
export function stagesOf(root: Term): Stage[] {
  const schedule = new Schedule();
  const steps = new Map<Term, Term>();
  // Deepest first, which follows a process from its start however its lines are written.
  for (const term of postOrder([root], (part) => inputsOf(part).toSorted((a, b) => b.depth - a.depth))) {
    const operands = inputsOf(term).map((operand) => lookUp(steps, operand));
    steps.set(term, schedule.add(term, operands));
  }
  return schedule.finish(lookUp(steps, root));
}

/** The greatest of greatests is the greatest of all their entrants, which needs only one running value. */
function inputsOf(term: Term): readonly Term[] {
  if (!isExtreme(term)) return term.operands;
  const isAlike = (part: Term) => isExtreme(part) && part.operator === term.operator;
  return postOrder<Term>([term], (part) => (isAlike(part) ? part.operands : [])).filter(
    (part) => !isAlike(part),
  );
}

class Schedule {
  private readonly stages: Stage[] = [];
  /** For each step, the stage that computes it, or −1 for a constant, and the last stage that reads it. */
  private readonly spans = new Map<Term, { first: number; last: number }>();
  private readonly links = new Map<string, Term>();

  add(term: Term, operands: Term[]): Term {
    if (term.kind === 'source') {
      const source = this.make(term, term, [], this.stages.length);
      this.stages.push({ source, law: term.law, held: [], steps: [], kept: [] });
      return source;
    }
    const isChain = term.kind === 'linear' || term.kind === 'and' || term.kind === 'or' || isExtreme(term);
    return isChain && operands.length > 1 ? this.chain(term, operands) : this.step(term, term, operands);
  }

  finish(result: Term): Stage[] {
    lookUp(this.spans, result).last = this.stages.length;
    for (const [step, { first, last }] of this.spans) {
      for (let index = first; index >= 0 && index < last; index++) this.stages[index].kept.push(step);
    }
    return this.stages.map((stage, index) => ({ ...stage, held: this.stages[index - 1]?.kept ?? [] }));
  }

  /** Takes in one operand at a time, so that only a running total is held. Totals that start alike are shared. */
  private chain(term: Term, operands: Term[]): Term {
    checkpoint();
    const parts = operands
      .map((operand, index) => ({ operand, factor: term.kind === 'linear' ? term.coefficients[index] : 1 }))
      .sort((a, b) => lookUp(this.spans, a.operand).first - lookUp(this.spans, b.operand).first);
    let total: Term | undefined;
    const operation = isExtreme(term) ? term.operator : term.kind;
    for (const { operand, factor } of parts) {
      if (!total && term.kind !== 'linear') {
        total = operand;
        continue;
      }
      const key: string = `${operation} ${total?.id} ${factor} ${operand.id}`;
      const coefficients = total ? [1, factor] : [factor];
      const shape = term.kind === 'linear' ? { ...term, coefficients, constant: 0 } : term;
      total = this.links.get(key) ?? this.step(term, shape, total ? [total, operand] : [operand]);
      this.links.set(key, total);
    }
    const whole = total as Term;
    return term.kind === 'linear' ? this.step(term, { ...term, coefficients: [1] }, [whole]) : whole;
  }

  private step(term: Term, shape: Shape, operands: Term[]): Term {
    const spans = operands.map((operand) => lookUp(this.spans, operand));
    const stage = Math.max(-1, ...spans.map(({ first }) => first));
    for (const span of spans) span.last = Math.max(span.last, stage);
    const step = this.make(term, shape, operands, stage);
    if (stage < 0) step.value = compute(step);
    else this.stages[stage].steps.push(step);
    return step;
  }

  private make(term: Term, shape: Shape, operands: Term[], stage: number): Term {
    const step = { ...term, ...shape, id: this.spans.size, operands } as Term;
    this.spans.set(step, { first: stage, last: stage });
    return step;
  }
}
