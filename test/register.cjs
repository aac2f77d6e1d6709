// Lets mocha load TypeScript. tsx gives every closure a name as it is made, which makes the engine several times
// slower than in its bundle. Nothing reads those names, so that step is taken out.
const Module = require('node:module');

const NAMING = /__defProp\(target, ?"name", ?\{ ?value, ?configurable: ?true ?\}\)/;
const compile = Module.prototype._compile;
Module.prototype._compile = function (code, ...others) {
  return compile.call(
    this,
    code.replace(NAMING, (found) => 'target'.padEnd(found.length)),
    ...others,
  );
};

require('tsx/cjs');
