// The chances that 0, 1, 2… of the items still to come are of the next kind.

/** Of `items` dice, where the kind has this weight, and the kinds after it have the weight `rest`. */
export function rolledShares(items: number, weight: number, rest: number): Float64Array {
  return sharesFromRatios(rest === 0 ? items : 0, items, (k) => ((items - k) * weight) / ((k + 1) * rest));
}

/** Of `items` cards, dealt from `copies` of the kind and `rest` others. */
export function dealtShares(items: number, copies: number, rest: number): Float64Array {
  const ratio = (k: number) => ((items - k) * (copies - k)) / ((k + 1) * (rest - items + k + 1));
  return sharesFromRatios(Math.max(0, items - rest), Math.min(items, copies), ratio);
}

/** Outwards from the mode, so that nothing overflows. `ratio(k)` is the chance of k + 1 over that of k. */
export function sharesFromRatios(least: number, most: number, ratio: (k: number) => number): Float64Array {
  const shares = new Float64Array(most + 1);
  let mode = least;
  while (mode < most && ratio(mode) > 1) mode++;
  let total = (shares[mode] = 1);
  for (let k = mode; k < most && shares[k] > 0; k++) total += shares[k + 1] = shares[k] * ratio(k);
  for (let k = mode; k > least && shares[k] > 0; k--) total += shares[k - 1] = shares[k] / ratio(k - 1);
  for (let k = least; k <= most; k++) shares[k] /= total;
  return shares;
}

/** For each of the weights, the sum of those after it. Subtracting from the total would lose the small ones. */
export function weightsAfter(groups: readonly { weight: number }[]): Float64Array {
  const after = new Float64Array(groups.length);
  for (let index = groups.length - 2; index >= 0; index--)
    after[index] = after[index + 1] + groups[index + 1].weight;
  return after;
}
