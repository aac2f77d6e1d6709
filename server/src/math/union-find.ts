/**
 * The root of an item's set in a union-find forest, where `parents[i] === i` marks a root. It halves the path on
 * the way. To join two sets, make one root the parent of the other.
 */
export function rootOf(parents: Int32Array | number[], item: number): number {
  while (parents[item] !== item) item = parents[item] = parents[parents[item]];
  return item;
}
