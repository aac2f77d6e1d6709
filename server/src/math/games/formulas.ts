// Works out an expression whose only chance lies in components, for many cases at once.
import { tidyAdd } from '../rounding';
import type { Expression, VariableOfKind } from '../variables/model/expression';
import { lookUp, partsOf, postOrder } from '../variables/model/walk';
import { applyBinary, applyUnary, holds } from '../variables/terms/term';

export type Component = VariableOfKind<'component'>;

/** The value in each case, with 1 and 0 for true and false. Nothing if it is undefined or infinite in any. */
export function valuesOf(
  root: Expression,
  cases: number,
  columnOf: (component: Component) => Float64Array,
): Float64Array | undefined {
  const columns = new Map<Expression, Float64Array>();
  for (const node of postOrder([root], partsOf)) {
    const parts = partsOf(node).map((part) => lookUp(columns, part));
    if (node.kind === 'component') columns.set(node, columnOf(node));
    else if (node.kind === 'named' || node.kind === 'described') columns.set(node, parts[0]);
    else {
      const formula = formulaOf(node, parts);
      const column = new Float64Array(cases).map((_, row) => formula(row) + 0);
      if (node.kind !== 'constant' && !column.every(Number.isFinite)) return undefined;
      columns.set(node, column);
    }
  }
  return columns.get(root);
}

export function componentsIn(roots: readonly Expression[]): Component[] {
  return postOrder(roots, partsOf).filter((node) => node.kind === 'component');
}

function formulaOf(node: Expression, parts: readonly Float64Array[]): (row: number) => number {
  const [first, second, third] = parts;
  switch (node.kind) {
    case 'constant':
    case 'truth':
      return () => Number(node.value);
    case 'unary':
      return (row) => applyUnary(node.operator, first[row]);
    case 'binary': {
      const { operator } = node;
      if (operator === '+' || operator === '-')
        return (row) => tidyAdd(first[row], operator === '+' ? second[row] : -second[row]);
      return (row) => applyBinary(operator, first[row], second[row]);
    }
    case 'choice':
      return (row) => (first[row] ? second[row] : third[row]);
    case 'call':
      return (row) => node.apply(parts.map((part) => part[row]));
    case 'compare':
      return (row) => Number(holds(node.operator, first[row], second[row]));
    case 'not':
      return (row) => 1 - first[row];
    case 'and':
      return (row) => Number(parts.every((part) => part[row]));
    case 'or':
      return (row) => Number(parts.some((part) => part[row]));
    default:
      return () => NaN;
  }
}
