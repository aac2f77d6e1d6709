import { rowsBehind } from '../../library/columns/alignment';
import { tableOfData } from '../../library/columns/values';
import type { CallShape, Declaration } from '../../library/core/declaration';
import { isKind, operand, type Value } from '../../library/core/values';
import type { Argument, Call, Expression } from '../../syntax/tree';
import { diceDirectlyIn, evaluateDice, rollOf } from './dice';
import type { Frame } from './frame';

/** Evaluates each argument of one call at most once, and only if its value is asked for. */
export class CallReader {
  private readonly values = new Map<Argument, Value>();
  private readonly unnamed: Argument[];
  /** The argument whose columns the others see, if it is a table. */
  private table: Argument | undefined;

  /** `declarations` are all those that the call may turn out to mean. */
  constructor(
    private readonly call: Call,
    private readonly declarations: readonly Declaration[],
    private readonly frame: Frame,
  ) {
    this.unnamed = call.arguments.filter(({ name }) => !name);
    if (declarations.some(({ columnsOf }) => columnsOf)) this.table = this.unnamed[0];
  }

  shape(): CallShape {
    const named = (name: string) => this.call.arguments.find((argument) => argument.name?.text === name);
    const values = () => this.unnamed.map((argument) => this.valueOf(argument));
    return {
      get values() {
        return values();
      },
      named: {
        has: (name) => named(name) !== undefined,
        get: (name) => {
          const argument = named(name);
          return argument && this.valueOf(argument);
        },
      },
    };
  }

  seeColumnsOf(table: Argument): void {
    this.table = table;
  }

  valueOf(argument: Argument): Value {
    const known = this.values.get(argument);
    if (known !== undefined) return known;
    const value = this.frame.evaluate(argument.value, this.frameFor(argument));
    this.values.set(argument, value);
    return value;
  }

  private frameFor(argument: Argument): Frame {
    const { frame } = this;
    if (this.table && argument !== this.table) {
      const table = operand(this.valueOf(this.table));
      if (isKind(table, 'table')) return { ...frame, columns: { table, comeFirst: false } };
      // In `mean(t.units, by=shop)`, the groups come from the table that the column came from.
      const rows = argument.name?.text === 'by' && isKind(table, 'list') ? rowsBehind(table) : undefined;
      if (rows) return { ...frame, columns: { table: tableOfData(rows), comeFirst: false } };
    }
    if (argument !== this.unnamed[0]) return frame;
    const opened = openedDice(this.call, this.declarations, frame).filter(
      (node) => !frame.settled?.has(node),
    );
    if (opened.length === 0) return frame;
    const settled = new Map(frame.settled);
    for (const node of opened) {
      const roll = rollOf(node, frame);
      if (roll) settled.set(node, evaluateDice(node, roll, frame, true));
    }
    return { ...frame, settled };
  }
}

/** The dice in a call that stand for the single dice. */
export function openedDice(call: Call, declarations: readonly Declaration[], frame: Frame): Expression[] {
  const unnamed = call.arguments.filter(({ name }) => !name);
  const opens = declarations.some(
    ({ opensDice }) => opensDice === 'always' || (opensDice && unnamed.length === 1),
  );
  return opens && unnamed.length > 0 ? diceDirectlyIn(unnamed[0].value, frame) : [];
}
