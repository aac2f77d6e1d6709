/** Networks whose distances can be worked out on paper. */
export const FILES = {
  'road.dat': 'i j l\n1 2 9',
  'ring.dat': 'i j l\n1 1 6',
  // One event is on each road, so D = 2(1 − p) + 2q.
  'two.dat': 'i j l x y\n1 2 2 1 0\n2 3 2 0 1',
  // Event 2 is next to event 1, or else beyond a long road.
  'gap.dat': 'i j l x y\n1 2 1 1 0\n2 3 1 0 1/2\n3 4 100 0 0\n4 5 1 0 1/2',
};
