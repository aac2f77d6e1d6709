// Making variables that are drawn together.
import type { JointLaw, Variable } from './expression';

export type { JointDraw, JointLaw, JointTable, StoredDraws, Traits } from './expression';

/** The first `count` components of one new draw. */
export function componentsOf(law: JointLaw, count: number): Variable[] {
  const draw = { law };
  return Array.from({ length: count }, (_, index) => ({ kind: 'component', draw, index }));
}
