// Why a file cannot be read, in the same words wherever the files come from.
import { closestMatch, Problem } from '../library/core/problems';

/** A worksheet from Windows works anywhere. */
export function splitPath(path: string): { folder: string; name: string } {
  const name = path.split(/[\\/]/).at(-1) ?? '';
  return { folder: path.slice(0, path.length - name.length), name };
}

export function emptyName(): Problem {
  return new Problem('file-not-found', 'The name of the file is empty.');
}

/** `neighbours` are the names in the folder where it was looked for. */
export function notFound(path: string, neighbours: string[]): Problem {
  const { folder, name } = splitPath(path);
  const match = closestMatch(name, neighbours);
  if (!match)
    return new Problem(
      'file-not-found',
      `There is no file ${path}. Paths are relative to the worksheet's folder.`,
    );
  return new Problem('file-not-found', `There is no file ${path}. Did you mean ${folder}${match}?`, {
    fixes: [{ title: `Change to ${folder}${match}`, replace: `${folder}${match}` }],
  });
}

export function notSaved(path: string): Problem {
  return new Problem('file-not-found', `Save the worksheet first: the file ${path} is looked for beside it.`);
}

export function notTrusted(path: string): Problem {
  return new Problem(
    'file-not-allowed',
    `In Restricted Mode, files are read only from the worksheet's folder or the workspace, and ${path} is outside them. Trust the workspace, or move the file.`,
  );
}

export function folderNotFile(path: string): Problem {
  return new Problem('unreadable-file', `${path} is a folder. Name a file in it.`);
}

export function unreadable(path: string, reason = 'it is locked, or you may not read it'): Problem {
  return new Problem('unreadable-file', `Cannot read ${path}: ${reason}.`);
}

export function tooLarge(path: string, bytes: number, mostBytes: number): Problem {
  const megabytes = (size: number) => Math.ceil(size / 2 ** 20);
  return new Problem(
    'limit',
    `${path} is too large: it has ${megabytes(bytes)} MB, and the limit is ${megabytes(mostBytes)} MB.`,
  );
}
