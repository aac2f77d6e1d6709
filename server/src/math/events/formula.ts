import { MathError } from '../errors';

/** An event built from named events. */
export type Formula =
  | { kind: 'truth'; value: boolean }
  | { kind: 'event'; name: string }
  | { kind: 'not'; operand: Formula }
  | { kind: 'and' | 'or'; operands: Formula[] }
  | { kind: 'atLeast'; count: number; operands: Formula[] };

/** Formulas built from names can double in size with each line. */
const MOST_PARTS = 200_000;

export const SURE_EVENT: Formula = { kind: 'truth', value: true };

export function eventNamed(name: string): Formula {
  return { kind: 'event', name };
}

export function notEvent(operand: Formula): Formula {
  if (operand.kind === 'truth') return { kind: 'truth', value: !operand.value };
  return operand.kind === 'not' ? operand.operand : { kind: 'not', operand };
}

export function allOf(operands: readonly Formula[]): Formula {
  return atLeastEvents(operands.length, operands);
}

export function anyOf(operands: readonly Formula[]): Formula {
  return atLeastEvents(1, operands);
}

/** In its plainest form: no constants inside, `and` or `or` where those say the same, and these flattened. */
export function atLeastEvents(least: number, candidates: readonly Formula[]): Formula {
  const operands = candidates.filter((operand) => operand.kind !== 'truth');
  const count = least - candidates.filter(isAlways).length;
  if (count <= 0 || count > operands.length) return { kind: 'truth', value: count <= 0 };
  if (operands.length === 1) return operands[0];
  if (count > 1 && count < operands.length) return { kind: 'atLeast', count, operands };
  const kind = count === 1 ? 'or' : 'and';
  return { kind, operands: operands.flatMap((part) => (part.kind === kind ? part.operands : [part])) };
}

export function isAlways(formula: Formula): boolean {
  return formula.kind === 'truth' && formula.value;
}

/** A formula that joins others. Each is a threshold: `or` needs one of its operands, and `and` all. */
export type Gate = Extract<Formula, { operands: Formula[] }>;

export function thresholdOf(gate: Gate): number {
  if (gate.kind === 'atLeast') return gate.count;
  return gate.kind === 'or' ? 1 : gate.operands.length;
}

/** Rebuilds a formula in the plainest form, which the rest of this folder expects. */
export function simplify(formula: Formula): Formula {
  let parts = 0;
  const rebuild = (part: Formula): Formula => {
    if (part.kind === 'not') return notEvent(rebuild(part.operand));
    if (!('operands' in part)) return part;
    const operands: Formula[] = [];
    // A long run of one operator may arrive as nested pairs, too deep for recursion.
    const waiting = part.operands.toReversed();
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      if (++parts > MOST_PARTS) {
        throw new MathError('limit', `This event has more than ${MOST_PARTS} parts, which is the limit.`);
      }
      if (next.kind !== part.kind || next.kind === 'atLeast') operands.push(rebuild(next));
      else for (const inner of next.operands.toReversed()) waiting.push(inner);
    }
    return atLeastEvents(thresholdOf({ ...part, operands }), operands);
  };
  return rebuild(formula);
}

/** Each name once, in the order of first appearance. */
export function eventsIn(formulas: readonly Formula[]): string[] {
  const names = new Set<string>();
  const visit = (formula: Formula): void => {
    if (formula.kind === 'event') names.add(formula.name);
    else if (formula.kind === 'not') visit(formula.operand);
    else if (formula.kind !== 'truth') formula.operands.forEach(visit);
  };
  formulas.forEach(visit);
  return [...names];
}

/** The same text for formulas that differ only in the order of their operands. */
export function keyOf(formula: Formula): string {
  if (formula.kind === 'truth') return formula.value ? '1' : '0';
  if (formula.kind === 'event') return formula.name;
  if (formula.kind === 'not') return `!${keyOf(formula.operand)}`;
  return `${thresholdOf(formula)}(${formula.operands.map(keyOf).sort().join()})`;
}
