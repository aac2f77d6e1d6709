// Each function's minimum is known in closed form.
import assert from 'node:assert/strict';
import { minimizeOnInterval } from '../../../server/src/math/optimize/brent';
import { hessian, withNumericGradient } from '../../../server/src/math/optimize/differences';
import { nelderMead } from '../../../server/src/math/optimize/nelder-mead';
import { type Differentiable, quasiNewton } from '../../../server/src/math/optimize/quasi-newton';
import { assertAllNear } from '../linear/near';

const rosenbrock: Differentiable = ([x, y], gradient) => {
  gradient.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
  return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
};

describe('optimisers', () => {
  it('find the minimum on an interval in few steps, also at a kink or an end', () => {
    let calls = 0;
    assertAllNear([minimizeOnInterval((x) => (calls++, x * Math.log(x)), 0, 5).x], [1 / Math.E], 1e-7);
    assert.ok(calls < 25);
    assertAllNear([minimizeOnInterval((x) => Math.abs(x - 3), -10, 10).x], [3], 1e-7);
    assertAllNear([minimizeOnInterval((x) => x, 1, 2).x], [1], 1e-7);
  });

  it("follow Rosenbrock's valley", () => {
    const { point, converged } = quasiNewton(rosenbrock, [-1.2, 1]);
    assert.ok(converged);
    assertAllNear(point, [1, 1], 1e-7);
    assertAllNear(hessian(rosenbrock, point).entries, [802, -400, -400, 200], 1e-6);
    const loss = (at: number[]) => rosenbrock(Float64Array.from(at), new Float64Array(2));
    assertAllNear(nelderMead(loss, [-1.2, 1], { step: 0.5, tolerance: 1e-14 }).point, [1, 1], 1e-5);
  });

  it('step back from where the loss has no value', () => {
    const loss = withNumericGradient(([x]) => 100 * x - Math.log(x));
    assertAllNear(quasiNewton(loss, [0.5]).point, [0.01], 1e-6);
  });

  it('say when there is no minimum', () => {
    assert.equal(
      quasiNewton(
        withNumericGradient(([x]) => x),
        [0],
        { mostSteps: 5 },
      ).converged,
      false,
    );
  });
});
