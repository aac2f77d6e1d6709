import type { Estimate } from '../../math/estimate';
import { sum } from '../../math/summation';
import type { Variable } from '../../math/variables/model/expression';
import { inputsOf, varianceShares } from '../../math/variables/questions/sensitivity';
import { declare, required } from '../core/declaration';
import { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { quantity, table } from '../core/values';
import { tableBlock, type View } from '../core/view';
import { conditioned } from '../variables/arguments';
import { claimed, inquiry } from '../variables/inquiry';
import { write } from '../variables/notation';

const MOST_INPUTS = 200;
const MOST_LENS_INPUTS = 4;

interface Row {
  input: string;
  share: Estimate;
}

export const sensitivity = declare({
  name: 'sensitivity',
  summary: "A table of each named input's share of a variable's variance, the largest first.",
  details:
    'A share is the part of the variance that would go, on average, if that input alone were known. Where inputs act together, the shares sum to less than 1, and where they depend on each other, they may sum to more.',
  parameters: { X: required(conditioned, 'A random variable that is built from named ones.') },
  examples: [{ source: 'a ~ N(0, 1)\nb ~ N(0, 3)\nsensitivity(a + b)', shows: 'b 90% · a 10%' }],
  run({ X }, context) {
    const inputs = inputsOf(X.variable);
    if (inputs.length === 0) {
      const message =
        'This variable has no named inputs. Give each uncertain part a name, as in cost = 5 to 10, and build it from those.';
      throw new Problem('invalid-argument', message, { parameter: 'X' });
    }
    if (inputs.length > MOST_INPUTS)
      throw new Problem(
        'limit',
        `This variable has ${inputs.length} named inputs, and the limit is ${MOST_INPUTS}.`,
        { parameter: 'X' },
      );
    const asked = { roots: [X.variable, ...inputs], given: X.given, purpose: 'draws' } as const;
    const { roots, given, resolution } = inquiry(context, [X.variable, X.given]).resolve(asked);
    const [output, ...resolved] = roots as Variable[];
    const rows = varianceShares(output, resolved, given, () => context.random())
      .map((share, index) => ({ input: inputs[index].name, share: claimed(share, resolution) }))
      .sort((a, b) => b.share.value - a.share.value);
    for (const { share } of rows) context.noteMethod(share.method);
    const columns = {
      input: rows.map(({ input }) => input),
      share: rows.map(({ share }) => quantity(share)),
    };
    return { ...table(columns), view: sensitivityView(X.variable, rows) };
  },
});

function sensitivityView(output: Variable, rows: readonly Row[]): View {
  const percent = ({ value, method }: Estimate) =>
    method === 'simulated' ? `≈ ${Math.round(100 * value)}%` : new Formatter(3).percent(value);
  const total = sum(rows.map(({ share }) => share.value));
  const doubt = 0.005 + 2 * Math.hypot(...rows.map(({ share }) => share.error ?? 0));
  const remark =
    total < 1 - doubt
      ? ` The other ${Math.round(100 * (1 - total))}% comes from inputs acting together, or from chance that has no name.`
      : total > 1 + doubt
        ? ' The shares sum to more than 1, since some inputs depend on each other.'
        : '';
  return {
    text: () =>
      [
        ...rows.slice(0, MOST_LENS_INPUTS).map(({ input, share }) => `${input} ${percent(share)}`),
        ...(rows.length > MOST_LENS_INPUTS ? ['…'] : []),
      ].join(' · '),
    report: (format) => [
      tableBlock(['input', 'share'], rows.length, (row) => [
        rows[row].input,
        format.estimate(rows[row].share),
      ]),
      {
        kind: 'text',
        text: `Each share is Var(E(${write(output, format)} | input)) over the whole variance.${remark}`,
      },
    ],
    charts: ({ format }) => [
      {
        kind: 'tornado',
        title: `What drives ${write(output, format)}`,
        label: 'Share of the variance',
        isShare: true,
        bars: rows.map(({ input, share }) => ({
          label: input,
          value: share.value,
          ...(share.method === 'simulated' && { error: share.error }),
        })),
      },
    ],
  };
}
