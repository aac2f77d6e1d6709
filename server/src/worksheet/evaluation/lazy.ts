// The parts of subjects that the language's own syntax leads to. Each is loaded when a worksheet first uses it.
export const observing = () =>
  require('../../library/learning/observe') as typeof import('../../library/learning/observe');
export const estimating = () =>
  require('../../library/models/range-estimate') as typeof import('../../library/models/range-estimate');
export const rolling = () => require('../../library/games/dice') as typeof import('../../library/games/dice');
export const mending = () => require('../mends') as typeof import('../mends');
export const conditioning = () =>
  require('../../library/variables/conditioned') as typeof import('../../library/variables/conditioned');
export const dealing = () =>
  require('../../library/games/cards') as typeof import('../../library/games/cards');
