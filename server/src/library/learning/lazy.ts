// The methods of learning are loaded when a question first needs them.
export const resolving = () =>
  require('../../math/learning/resolve') as typeof import('../../math/learning/resolve');
