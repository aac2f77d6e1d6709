// What dice notation needs of pools, as one module that is loaded on first use.
export { exploding, rerolling } from './again';
export { openPool, rangeOfCount } from './open-pools';
export { poolList, poolOf } from './pools';
export { ranked, totalOf } from './statistics';
