// Texts in one column that are probably the same value, typed in two ways: `north`, `North` and `north.`
import { type DataColumn, isText } from './table';

/** A column with more different texts than this holds names or remarks, and no categories. */
const MOST_TEXTS = 5000;
/** Case tells short codes apart, such as the genotypes `Aa` and `aa`. */
const SHORT_CODE = /^(?!no$).{0,2}$/u;

/** Two spellings of one value that both occur. With `text`, that is the first of them. */
export function twinTexts(column: DataColumn, text?: string): [string, string] | undefined {
  if (!isText(column)) return undefined;
  const { texts, codes } = column.dictionary();
  if (texts.length > MOST_TEXTS) return undefined;
  const firstOf = new Map(text === undefined ? [] : [[folded(text), text]]);
  const occurs = (spelling: string) => codes.includes(texts.indexOf(spelling));
  for (const other of texts) {
    const key = folded(other);
    const first = firstOf.get(key);
    if (first === other || SHORT_CODE.test(key)) continue;
    if (first !== undefined && occurs(first)) {
      if (occurs(other)) return [first, other];
    } else if (text === undefined) firstOf.set(key, other);
  }
  return undefined;
}

function folded(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(/\.$/, '');
}
