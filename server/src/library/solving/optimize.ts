// Answers `maximize` and `minimize`.
import { leastOf } from '../../math/solving/optimum';
import { minimizeSystem, withKnownKinds } from '../../math/solving/systems';
import type { Context } from '../core/context';
import { inWords, Problem } from '../core/problems';
import { isKind, list, quantity, record, type Value } from '../core/values';
import { allBetween } from './failures';
import {
  estimateOf,
  type OpenQuestion,
  type Measure,
  pointAt,
  probeOf,
  sidesAt,
  surveyOf,
  valueAt,
} from './inquiry';
import { measureSide } from './measures';
import { compact } from './search';
import { optimumView, pointView } from './search-view';

export function optimize(inquiry: OpenQuestion, seeksGreatest: boolean, context: Context): Value {
  const measure: Measure = (sides) => {
    const reading = measureSide(sides, 0);
    return reading && [{ ...reading, value: seeksGreatest ? -reading.value : reading.value }];
  };
  if (inquiry.unknowns.length > 1) return optimizeSeveral(inquiry, measure);

  const [unknown] = inquiry.unknowns;
  const { name } = unknown;
  const survey = surveyOf(inquiry, measure);
  const best = leastOf(survey);
  if (!best) throw inquiry.refusal();
  const text = (x: number) => compact(valueAt(unknown, x), context.format);
  if (best.isRunaway) {
    const far = survey
      .ends()
      .reduce((one, other) =>
        other.isEnd || !(other.x === best.x || best.ties.includes(other.x)) ? one : other,
      );
    const message = `${inquiry.labels[0]} is still at its ${seeksGreatest ? 'greatest' : 'least'} where the search ended, at ${name} = ${text(far.x)}. Give a range, as in for ${name} between 0 and 100.`;
    throw new Problem('undefined-result', message);
  }
  if (best.ties.length > 0) {
    const others =
      best.ties.length > 3
        ? `Other values, as far as ${text(best.ties[best.ties.length - 1])}, do`
        : `${name} = ${inWords(best.ties.map(text))} ${best.ties.length > 1 ? 'do' : 'does'}`;
    context.inform('doubtful-result', `${others} just as well.`);
  }
  if (unknown.isWhole && !unknown.choices && unknown.low === 0 && unknown.high === 1)
    context.inform('doubtful-result', `0..1 is only 0 and 1. ${allBetween(name)}`);
  const value = quantity(estimateOf(unknown, best, survey.peek(best.x)?.isSimulated ?? false));
  const objective = objectiveAt(inquiry, [best.x]);
  return record(
    { value, objective },
    optimumView({ inquiry, survey, relations: [] }, best.x, value, objective),
  );
}

function optimizeSeveral(inquiry: OpenQuestion, measure: Measure): Value {
  const probe = probeOf(inquiry, measure);
  const regions = withKnownKinds(probe, inquiry.unknowns);
  const best = regions && minimizeSystem(probe, regions);
  if (!best) throw inquiry.refusal();
  const { coordinates, errors } = best;
  const isSimulated = probe(coordinates)?.[0].isSimulated ?? false;
  const values = inquiry.unknowns.map((unknown, axis) =>
    quantity(estimateOf(unknown, { x: coordinates[axis], error: errors[axis] }, isSimulated)),
  );
  const objective = objectiveAt(inquiry, coordinates);
  const byName = Object.fromEntries(inquiry.unknowns.map(({ name }, axis) => [name, values[axis]]));
  return record(
    { ...byName, value: list(values), objective },
    pointView(inquiry, coordinates, values, objective),
  );
}

function objectiveAt(inquiry: OpenQuestion, coordinates: readonly number[]): Value {
  inquiry.accept(pointAt(inquiry, coordinates));
  const objective = sidesAt(inquiry, coordinates)?.[0] ?? NaN;
  return isKind(objective, 'quantity') ? { ...objective, view: undefined } : objective;
}
