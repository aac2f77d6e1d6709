// In a web worker, this comes before the engine's pieces, and a call of `startEngine` after them. See engine.mjs.
/* global importScripts, self */
{
  // A browser goes without the rare encodings.
  const definitions = new Map([['./iconv.js', () => ({})]]);
  const exported = new Map();

  const loadPiece = (name) => {
    if (exported.has(name)) return exported.get(name);
    try {
      if (!definitions.has(name)) importScripts(name);
    } catch {
      throw new Error(
        'A part of the program could not be downloaded. Check the connection, and reload the page',
      );
    }
    exported.set(name, definitions.get(name)(loadPiece) ?? {});
    return exported.get(name);
  };

  self.definePiece = (name, setUp) => definitions.set(name, setUp);
  self.startEngine = () => loadPiece('web-main.js');
}
