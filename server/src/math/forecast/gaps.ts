// In a series, NaN is a value that is missing, or that is kept out of the fit.

export function isKnown(value: number): boolean {
  return !Number.isNaN(value);
}

export function knownCount(values: ArrayLike<number>): number {
  let count = 0;
  for (let index = 0; index < values.length; index++) if (isKnown(values[index])) count++;
  return count;
}

export function knownPlaces(values: ArrayLike<number>): number[] {
  const places: number[] = [];
  for (let index = 0; index < values.length; index++) if (isKnown(values[index])) places.push(index);
  return places;
}

/** Whether every known value is above 0. */
export function isPositive(values: Float64Array): boolean {
  return !values.some((value) => value <= 0);
}

/** With a straight line across each gap, and a level one before the first known value and after the last. */
export function bridged(values: Float64Array): Float64Array {
  const places = knownPlaces(values);
  if (places.length === values.length) return values;
  const [first, last] = [places[0], places[places.length - 1]];
  const whole = values.slice().fill(values[first], 0, first).fill(values[last], last);
  places.slice(1).forEach((end, place) => {
    const start = places[place];
    const slope = (values[end] - values[start]) / (end - start);
    for (let index = start + 1; index < end; index++) whole[index] = values[start] + slope * (index - start);
  });
  return whole;
}

/** The known values at each phase of a cycle. */
export function byPhase(values: ArrayLike<number>, period: number): number[][] {
  const phases = Array.from({ length: period }, (): number[] => []);
  for (let index = 0; index < values.length; index++)
    if (isKnown(values[index])) phases[index % period].push(values[index]);
  return phases;
}

export function without(values: Float64Array, places: readonly number[]): Float64Array {
  const rest = values.slice();
  for (const place of places) rest[place] = NaN;
  return rest;
}
