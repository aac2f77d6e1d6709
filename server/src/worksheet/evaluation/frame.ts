import type { TableValue, Value } from '../../library/core/values';
import type { Expression, Span } from '../../syntax/tree';
import type { Binding, Key, UserFunction } from '../scope';
import { asProblem, failure, type Place } from './failures';
import type { Run } from './run';

/** Where an expression is evaluated: in the statement itself, or in the body of a function that it calls. */
export interface Frame {
  run: Run;
  /** The text that spans refer to. */
  source: string;
  /** Evaluates an expression here. It is passed along so that the evaluator's modules form no cycle. */
  evaluate(node: Expression, frame: Frame): Value;
  /** The names that a fact is declaring, or a function's arguments. */
  locals?: ReadonlyMap<string, Value>;
  /** A table whose columns serve as names. They yield to the worksheet's names, unless they come first. */
  columns?: { table: TableValue; comeFirst: boolean };
  /** Expressions whose values are settled already, because they share one variable or were looked at. */
  settled?: ReadonlyMap<Expression, Value>;
  /** Set where an expression is evaluated many times over, so that no one value is its value. */
  isRepeated?: boolean;
  /** Set after `~`, where a family's name may be in any case. */
  expectsLaw?: boolean;
  inside?: { called: UserFunction; depth: number; site: Place };
}

export function bindingIn<T>({ run, inside }: Frame, key: Key<T>): Binding<T> | undefined {
  return inside ? (inside.called.captured.get(key) as Binding<T> | undefined) : run.read(key);
}

export function placeIn({ source }: Frame, { start, end }: Span, call?: Expression): Place {
  return { start, end, source, call };
}

/** Gives any problem that the work meets this place, unless it has a more exact one already. */
export function at<T>(frame: Frame, span: Span, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw failure(asProblem(error), placeIn(frame, span));
  }
}
