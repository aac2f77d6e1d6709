// Simulation-based calibration (Talts et al., 2018). Unknowns are drawn from their priors, and data from those. If the
// sampler is right, the share of its draws below each true value is uniform. Set CALIBRATION_RUNS for a longer check.
import assert from 'node:assert/strict';
import { beta } from '../../../server/src/math/distributions/beta';
import { BINOMIAL } from '../../../server/src/math/distributions/binomial';
import { chiSquared } from '../../../server/src/math/distributions/chi-squared';
import { gamma } from '../../../server/src/math/distributions/gamma';
import { NORMAL, normal } from '../../../server/src/math/distributions/normal';
import { POISSON, poisson } from '../../../server/src/math/distributions/poisson';
import { UNIFORM } from '../../../server/src/math/distributions/uniform';
import { Random } from '../../../server/src/math/random';
import { normalQuantile } from '../../../server/src/math/special/normal';
import {
  bare,
  binary,
  constant,
  named,
  type Variable,
} from '../../../server/src/math/variables/model/expression';
import { drawn, posteriorDraws, prior } from './models';

const RUNS = Number(process.env.CALIBRATION_RUNS ?? 16);

const MODELS: Record<string, () => { unknowns: Variable[]; laws: Variable[] }> = {
  'a hierarchy'() {
    const [mean, spread] = [prior('mean', normal(0, 5)), prior('spread', gamma(2, 1))];
    const effects = [1, 2, 3].map((group) => named(drawn(NORMAL, mean, spread), `effect[${group}]`));
    return {
      unknowns: [mean, spread, effects[0]],
      laws: effects.map((effect) => drawn(NORMAL, effect, constant(3))),
    };
  },
  'bounded and discrete unknowns'() {
    const [chance, most, count] = [
      prior('chance', beta(2, 3)),
      prior('most', gamma(5, 1)),
      prior('count', poisson(6)),
    ];
    const rate = named(drawn(UNIFORM, constant(0), most), 'rate');
    const laws = [
      drawn(BINOMIAL, count, chance),
      drawn(POISSON, binary('*', rate, chance)),
      drawn(POISSON, rate),
    ];
    return { unknowns: [chance, rate, count], laws };
  },
};

/** A walk of its own over the model, so that the truth owes nothing to the code under test. */
function simulator(random: Random): (variable: Variable) => number {
  const known = new Map<Variable, number>();
  const draw = (node: Variable) => {
    if (node.kind === 'constant') return node.value;
    if (node.kind === 'source') return node.distribution.draw(random);
    if (node.kind === 'dependent') return node.family.create(node.parameters.map(valueOf)).draw(random);
    assert.ok(node.kind === 'binary' && node.operator === '*');
    return valueOf(node.left) * valueOf(node.right);
  };
  const valueOf = (variable: Variable) => {
    const node = bare(variable);
    if (!known.has(node)) known.set(node, draw(node));
    return known.get(node);
  };
  return valueOf;
}

describe('simulation-based calibration', () => {
  for (const [title, build] of Object.entries(MODELS)) {
    it(`gives uniform ranks for ${title}`, () => {
      const random = new Random(title);
      const runs = Array.from({ length: RUNS }, (_, run) => {
        const { unknowns, laws } = build();
        const truthOf = simulator(random);
        return posteriorDraws(unknowns, laws.map(truthOf), laws, String(run)).map((draws, index) => {
          const truth = truthOf(unknowns[index]);
          const [below, tied] = [
            draws.filter((x) => x < truth).length,
            draws.filter((x) => x === truth).length,
          ];
          return normalQuantile((below + random.uniform() * (tied + 1)) / (draws.length + 1));
        });
      });
      // Uniform ranks have standard normal scores: a shifted posterior moves their sum, and a wrong width their squares.
      for (const index of runs[0].keys()) {
        const scores = runs.map((run) => run[index]);
        const shift = scores.reduce((total, score) => total + score) / Math.sqrt(RUNS);
        const width = chiSquared(RUNS).cdf(scores.reduce((total, score) => total + score ** 2, 0));
        assert.ok(
          Math.abs(shift) < 3.3 && width > 0.0005 && width < 0.9995,
          `unknown ${index}: shift ${shift}, width ${width}`,
        );
      }
    });
  }
});
