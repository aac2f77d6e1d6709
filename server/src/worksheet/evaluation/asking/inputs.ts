// What the panel's sliders need: the numbers that a result rests on, and the result with other numbers.
import type { StatementId } from '../../../library/core/problems';
import { asNumber, type Value } from '../../../library/core/values';
import type { Span, Statement } from '../../../syntax/tree';
import type { Outcome } from '../../entry';
import type { Surroundings } from '../run';
import { Inputs, type Origin, ready, valueKey } from '../../scope';
import { Alternative, ancestry, type Replacement } from './alternative';
import { redoing } from './variation';

const MOST_INPUTS = 24;

/** A line `name = number`. */
export interface Input {
  /** Its entry's id. */
  id: StatementId;
  name: string;
  value: number;
  statement: Origin['statement'];
  /** The number within the statement, with its sign. */
  span: Span;
  /** What the lines that use the name accept. `isOpen` says that they refuse `min` itself. */
  domain: { isWhole: boolean; min: number; max: number; isOpen: boolean };
}

/** Runs a trial, or gives it up as too slow. A refusal is quick, so a slow trial counts as accepted. */
export type Briefly = (trial: () => boolean) => boolean | undefined;

export function findInputs(around: Surroundings, briefly: Briefly = (trial) => trial()): Input[] {
  const above = ancestorsOf(around);
  const all = [...above.map(({ origin }) => origin), around];
  const found = above.flatMap(({ origin, binding }) => {
    const { tree } = origin.statement;
    const value = isInput(tree) && binding.state === 'ready' ? asNumber(binding.content as Value) : undefined;
    return isInput(tree) && value !== undefined && Number.isFinite(value) ? { origin, tree, value } : [];
  });
  return found.slice(-MOST_INPUTS).map(({ origin, tree: { name, value: span }, value }) => {
    const key = valueKey(name.text);
    const readers = all.filter(
      (other) => other.inputs.bindings.has(key) && around.scope.lookUp(key, other)?.origin?.id === origin.id,
    );
    const working = readers.filter(({ notes }) => !notes?.some(({ severity }) => severity === 'error'));
    const accepts = (x: number) => {
      const scope = alternativeOf(around, [{ key, binding: ready(x), origin }]);
      return working.every(
        (reader) => redoing(detached(around))({ ...reader, inputs: new Inputs() }, scope).status !== 'failed',
      );
    };
    return {
      id: origin.id,
      name: name.text,
      value,
      statement: origin.statement,
      span: { start: span.start, end: span.end },
      domain: domainAround(value, (x) => briefly(() => accepts(x)) ?? true),
    };
  });
}

export function outcomeWith(around: Surroundings, values: ReadonlyMap<StatementId, number>): Outcome {
  const replacements = ancestorsOf(around).flatMap(({ origin }): Replacement[] => {
    const [{ tree }, value] = [origin.statement, values.get(origin.id)];
    return isInput(tree) && value !== undefined
      ? [{ key: valueKey(tree.name.text), binding: ready(value), origin }]
      : [];
  });
  return around.execute({ ...detached(around), scope: alternativeOf(around, replacements) });
}

function isInput(tree: Statement): tree is Statement & { kind: 'assignment' } {
  return (
    tree.kind === 'assignment' &&
    (tree.value.kind === 'negate' ? tree.value.operand : tree.value).kind === 'number'
  );
}

function ancestorsOf(around: Surroundings) {
  const { inputs, scope } = around;
  return ancestry(
    [...inputs.lookUps(scope, around)].map(([key, from]) => scope.lookUp(key, from)),
    scope,
  );
}

function alternativeOf(around: Surroundings, replacements: Replacement[]): Alternative {
  return new Alternative(around.scope, around, replacements, redoing(detached(around)));
}

/** What a trial reads must not count as read by the line itself. */
function detached(around: Surroundings): Surroundings {
  return { ...around, inputs: new Inputs() };
}

/** A refusal is quick, so the values that are tried are those that a count, a chance or a spread would refuse. */
function domainAround(value: number, accepts: (x: number) => boolean): Input['domain'] {
  const isWhole = Number.isInteger(value) && !accepts(value + 0.001) && !accepts(value - 0.001);
  const hasFloor = value >= 0 && !accepts(isWhole ? -1 : -Math.min(0.5, value || 0.5));
  const hasCeiling = !isWhole && value >= 0 && value <= 1 && !accepts(1.001);
  return {
    isWhole,
    min: hasFloor ? 0 : -Infinity,
    max: hasCeiling ? 1 : Infinity,
    isOpen: hasFloor && value > 0 && !accepts(0),
  };
}
