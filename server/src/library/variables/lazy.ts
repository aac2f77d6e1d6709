// The methods of learning are loaded when a question first needs them.
export const learning = () =>
  require('../../math/learning/resolve') as typeof import('../../math/learning/resolve');
