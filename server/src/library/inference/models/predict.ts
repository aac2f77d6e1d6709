import { around } from '../../../math/inference/sides';
import { checkpoint } from '../../../math/job';
import type { Bounds } from '../../../math/statistics/inference';
import { tableOfLists } from '../../columns/values';
import { anyNamed, declare, optional, type ParameterType, required } from '../../core/declaration';
import type { Formatter } from '../../core/formatter';
import { Problem } from '../../core/problems';
import { anyValue, precision } from '../../core/types';
import { isKind, list, operand, record, type TableValue, type Value } from '../../core/values';
import { confidenceFor, facts, paragraph, working } from '../../statistics/reports';
import { aTable, freeName } from '../../tables/arguments';
import { alphaOf, confidenceOption } from '../options';
import { columnsOf } from './design';
import { type FittedModel, fittedModelOf } from './fitted-model';
import { readNewRows, tableOfNamed, tableOfNewRows } from './new-rows';

const aModel: ParameterType<FittedModel> = { expected: 'the result of lm or glm', convert: fittedModelOf };

interface Prediction {
  value: number;
  meanInterval: Bounds;
  interval?: Bounds;
}

export const predict = declare({
  name: 'predict',
  summary: "A fitted model's mean response at new values of its predictors, with intervals.",
  details:
    'Lists of values, or a table of new rows, give a list of predictions. For glm, the value is a chance or a mean count.',
  // These names are unlike a column's, since every other name is a predictor's.
  parameters: {
    fitted_model: required(aModel, 'The result of lm or glm.'),
    newdata: optional(anyValue, 'A table of new rows, or the value of the only predictor.'),
    values: anyNamed(anyValue, 'The value of each predictor, such as price=7 or shop="north".'),
    confidence: {
      ...confidenceOption,
      aliases: ['conf_level'],
      help: "The confidence of the intervals, if not the model's.",
    },
    precision: precision(4, []),
  },
  fields: {
    value: 'The predicted mean',
    mean_ci: 'The confidence interval for that mean',
    prediction_ci: 'For lm: the interval for one new value',
    table: 'For several rows: their predictors, predictions and intervals',
  },
  examples: [
    {
      source: 'm = lm(cups ~ temperature, read("data/lemonade.csv"))\npredict(m, temperature=25)',
      shows: '111.6904 cups · 95% of new values in [87.872, 135.5088]',
    },
  ],
  run({ fitted_model: model, newdata: unnamed, values: named, confidence }, context) {
    const newdata = unnamed === undefined ? undefined : aTable.convert(unnamed, context, 'newdata');
    const values = unnamed === undefined || newdata ? named : [...named, onlyInput(model, unnamed)];
    if (newdata && values.length > 0)
      throw new Problem('conflicting-arguments', 'Give either a table of new rows or named values.', {
        parameter: 'values',
      });
    const table = newdata ? tableOfNewRows(model, newdata) : tableOfNamed(model, values);
    const alpha = alphaOf({ alpha: model.alpha, confidence }, context);
    const { readings, isMissing } = readNewRows(model, table, context);
    const columns = columnsOf(model.layout, readings, table.rowCount);
    if (model.solution.rank < columns.length)
      context.inform(
        'doubtful-result',
        'The model left out a collinear term, so this holds only for values that are related as in its data.',
      );
    const rowAt = (row: number) => columns.map((column) => (isMissing[row] ? NaN : column[row]));
    const critical = model.law.isf(alpha / 2);
    const predictionAt = (row: number): Prediction => {
      if (row % 1024 === 0) checkpoint();
      const { value, error } = model.solution.at(rowAt(row));
      const [low, high] = around(value, critical * error).map((end) => model.mean(end));
      const interval =
        model.residualError === undefined
          ? undefined
          : around(value, critical * Math.hypot(error, model.residualError));
      return { value: model.mean(value), meanInterval: [low, high], interval };
    };
    const isSingle = !newdata && values.every(([, value]) => !isKind(operand(value), 'list'));
    if (isSingle) return single(model, predictionAt(0), rowAt(0), alpha);
    return several(
      table,
      Array.from({ length: table.rowCount }, (_, row) => predictionAt(row)),
      model,
    );
  },
});

function onlyInput({ inputs }: FittedModel, value: Value): [string, Value] {
  if (inputs.length === 1) return [inputs[0], value];
  const message = `Name the value of each predictor, as in ${inputs.map((name) => `${name}=…`).join(', ')}.`;
  throw new Problem('wrong-type', message, { parameter: 'newdata' });
}

function single(
  model: FittedModel,
  { value, meanInterval, interval }: Prediction,
  row: number[],
  alpha: number,
): Value {
  const confidence = confidenceFor(alpha);
  const sum = (format: Formatter) => {
    const terms = model.solution.coefficients.flatMap(({ value: slope }, column) =>
      Number.isNaN(slope) || row[column] === 0
        ? []
        : `${format.number(slope)}${row[column] === 1 ? '' : ` × ${format.number(row[column])}`}`,
    );
    return `${terms.join(' + ').replaceAll('+ -', '− ') || '0'} = ${format.number(model.solution.at(row).value)}`;
  };
  const link = model.ratio === 'Odds ratio' ? '1 / (1 + exp(−η))' : 'exp(η)';
  return record(
    { value, mean_ci: meanInterval, prediction_ci: interval },
    {
      text: (format) =>
        `${format.number(value)} ${model.subject} · ${confidence} ${interval ? `of new values in ${format.interval(...interval)}` : `CI ${format.interval(...meanInterval)}`}`,
      report: (format) => [
        interval
          ? working(`ŷ = ${sum(format)}`)
          : working(`η = ${sum(format)}`, `${link} = ${format.number(value)}`),
        facts(
          [`${confidence} interval for the mean`, format.interval(...meanInterval)],
          interval && [`${confidence} interval for one new value`, format.interval(...interval)],
        ),
        ...(model.formula.response.names.includes(model.formula.response.text) || !interval
          ? []
          : [paragraph(`These are values of ${model.subject}, as the formula has it.`)]),
      ],
    },
  );
}

function several(rows: TableValue, predictions: Prediction[], model: FittedModel): Value {
  const column = (of: (prediction: Prediction) => number | undefined) =>
    list(Float64Array.from(predictions, (each) => of(each) ?? NaN));
  const value = column((each) => each.value);
  const isLinear = model.residualError !== undefined;
  const added = Object.entries({
    value,
    mean_lower: column(({ meanInterval }) => meanInterval[0]),
    mean_upper: column(({ meanInterval }) => meanInterval[1]),
    ...(isLinear && {
      prediction_lower: column(({ interval }) => interval?.[0]),
      prediction_upper: column(({ interval }) => interval?.[1]),
    }),
  });
  const kept = [...rows.columns].filter(([name]) => model.inputs.includes(name));
  const taken = new Set(kept.map(([name]) => name));
  const table = tableOfLists(
    new Map([...kept, ...added.map(([name, values]) => [freeName(name, taken), values] as const)]),
    rows.rowCount,
  );
  const intervals = (of: (prediction: Prediction) => Bounds | undefined) =>
    predictions.map((each) => list(of(each) ?? []));
  return record({
    value,
    mean_ci: intervals((each) => each.meanInterval),
    prediction_ci: isLinear ? intervals((each) => each.interval) : undefined,
    table,
  });
}
