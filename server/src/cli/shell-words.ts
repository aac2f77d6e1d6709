/** Words that the worksheet's reader would cut up or read otherwise than the shell did. */
const NEEDS_QUOTES = /[\s#"()[\]]|^[,']|[,\\]$|^$/;
const IS_WORKSHEET_TEXT = /^[([].*[)\]]$|^[-+\d.][-+\d.,\seE_%/]*$|^(\w+=\S+\s*)+$|^\w+\(.*\)(\.\w+)?$/;

/** Puts a shell's arguments back together as the statement that they stand for. */
export function statementFrom(command: string, words: string[]): string {
  if (words.length === 0) return `${command}()`;
  const split = words.flatMap((word) => /^(--[\w-]+)=(.*)$/s.exec(word)?.slice(1) ?? word);
  return [command, ...split.map(quoted)].join(' ');
}

function quoted(word: string): string {
  const oneLine = word.replace(/[\r\n]+/g, ' ');
  const isFile = /\.(csv|tsv|txt|dat|json|xlsx)$/i.test(word);
  if (!(NEEDS_QUOTES.test(word) || (isFile && /[,=]/.test(word)))) return word;
  return IS_WORKSHEET_TEXT.test(oneLine) && !isFile ? oneLine : `"${oneLine.replaceAll('"', '\\"')}"`;
}
