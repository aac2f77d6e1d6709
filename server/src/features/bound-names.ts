// The names that hold only within their own statement: parameters, and those after `for` and `with`.
import type { Expression, Name, Span, Statement } from '../syntax/tree';
import { bindersOf, pathTo } from '../syntax/walk';

/**
 * What to say of a name that its own statement binds. It has no one value, even if a line above gives its name one.
 * What is bound within `except` does not count.
 */
export function boundRemark(tree: Statement, name: Name, except?: Span): string | undefined {
  const { text, start } = name;
  for (const node of pathTo(tree, start).toReversed()) {
    const holds = (one: Span) => one.start <= start && start < one.end;
    if (
      !bindersOf(node).some(
        (binder) => binder.name.text === text && [binder.name, ...binder.within].some(holds),
      )
    )
      continue;
    if (except && except.start <= node.start && node.end <= except.end) return undefined;
    if (node.kind === 'comprehension')
      return `${text} takes each of the values after "for ${text} in", in turn.`;
    return node.kind === 'search'
      ? `${text} is what this line looks for.`
      : `${text} has the value that "with" gives it, on this line only.`;
  }
  const isParameter =
    tree.kind === 'function' && tree.parameters.some((parameter) => parameter.text === text);
  return isParameter ? `${text} is a parameter of ${tree.name.text}.` : undefined;
}

/** The remark on the first of these nodes that is a name bound outside a span, which then has no value of its own. */
export function remarkWithin(tree: Statement, nodes: Expression[], span: Span): string | undefined {
  for (const node of nodes) {
    const remark = node.kind === 'name' ? boundRemark(tree, node, span) : undefined;
    if (remark) return remark;
  }
  return undefined;
}
