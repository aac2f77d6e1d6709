// The sliders of a result, and the result as it would be with one of them moved.
import type { Slider, SliderMove } from '../../protocol';
import { textRangeOf } from '../../syntax/positions';
import type { Statement } from '../../syntax/tree';
import { expressionsOf } from '../../syntax/walk';
import type { Outcome } from '../../worksheet/entry';
import type { Line, Worksheet } from '../../worksheet/worksheet';
import { trackOf } from './track';

/** Runs a trial of a value, unless it takes too long. */
type Briefly = (trial: () => boolean) => boolean | undefined;

/** Finding their domains takes trials, so it is done once for each result. */
const knownInputs = new WeakMap<Outcome, ReturnType<Worksheet['inputsOf']>>();

export function slidersOf(worksheet: Worksheet, line: Line, briefly?: Briefly): Slider[] {
  const { outcome } = line.entry;
  if (outcome.status !== 'done' && outcome.status !== 'failed') return [];
  const inputs = knownInputs.get(outcome) ?? worksheet.inputsOf(line, briefly);
  knownInputs.set(outcome, inputs);
  const overridden = overriddenNames(line.statement.tree);
  return inputs.flatMap(({ id, name, value, domain: { min, max, isWhole, isOpen } }) => {
    // The line may have moved, or been respelt, since the result was computed.
    const statement = worksheet.lines.find(({ entry }) => entry.id === id)?.statement;
    if (statement?.tree.kind !== 'assignment' || overridden.includes(name)) return [];
    const number = statement.tree.value;
    const text = statement.source.slice(number.start, number.end);
    const track = trackOf(value, text, { min, max, whole: isWhole, excludesMin: isOpen });
    return { name, value, text, range: textRangeOf(statement, number), ...track };
  });
}

export function lineAfterMove(worksheet: Worksheet, line: Line, move: SliderMove): Line | undefined {
  const input = worksheet.lineAt(move.line);
  return input && worksheet.evaluateWith(line, new Map([[input.entry.id, move.value]]));
}

/** A slider would do nothing for a name that the whole statement gives values of its own. */
function overriddenNames(tree: Statement): string[] {
  return expressionsOf(tree).flatMap((node) => {
    const named = node.kind === 'what-if' ? node.overrides : node.kind === 'search' ? node.unknowns : [];
    return named.map(({ name }) => name.text);
  });
}
