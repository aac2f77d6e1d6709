// The start of the engine's script in a web worker. See web-engine.mjs.
/* global importScripts, self */
{
  const definitions = new Map();
  const exported = new Map();

  self.definePiece = (name, setUp) => definitions.set(name, setUp);

  self.loadPiece = (name) => {
    if (exported.has(name)) return exported.get(name);
    try {
      if (!definitions.has(name)) importScripts(name);
    } catch {
      throw new Error(
        'A part of the program could not be downloaded. Check the connection, and reload the page',
      );
    }
    exported.set(name, definitions.get(name)(self.loadPiece) ?? {});
    return exported.get(name);
  };
}
