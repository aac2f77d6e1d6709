import { strToU8, zipSync } from 'fflate';

/** A cell with its number format (a code, or a built-in id), its formula, or its type in the file. */
export interface WrittenCell {
  value?: number | string;
  format?: string | number;
  formula?: string;
  type?: string;
}

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** An xlsx file, from the rows of each sheet. */
export function workbook(sheets: Record<string, unknown[][]>, { date1904 = false, compression = true } = {}): Buffer {
  const formats: (string | number)[] = [0];
  const strings = new Map<string, number>();
  const cellXml = (given: unknown, column: number, row: number) => {
    if (given === null || given === undefined) return '';
    const cell = (typeof given === 'object' ? given : { value: given }) as WrittenCell;
    const { value, format = 0, formula } = cell;
    const type = cell.type ?? { string: 's', boolean: 'b' }[typeof value as string];
    if (!formats.includes(format)) formats.push(format);
    if (type === 's' && !strings.has(String(value))) strings.set(String(value), strings.size);
    const stored = type === 's' ? strings.get(String(value)) : type === 'b' ? Number(value) : value;
    const content = (formula ? `<f>${escaped(formula)}</f>` : '') + (stored === undefined ? '' : `<v>${stored}</v>`);
    const attributes = (format ? ` s="${formats.indexOf(format)}"` : '') + (type ? ` t="${type}"` : '');
    return `<c r="${letters(column)}${row + 1}"${attributes}>${content}</c>`;
  };
  const parts: Record<string, string> = {};
  Object.values(sheets).forEach((rows, place) => {
    const lines = rows.map((cells, row) => `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, column, row)).join('')}</row>`);
    parts[`xl/worksheets/sheet${place + 1}.xml`] = `<worksheet><sheetData>${lines.join('')}</sheetData></worksheet>`;
  });
  const each = <T>(items: Iterable<T>, xml: (item: T, place: number) => string) => [...items].map(xml).join('');
  const names = Object.keys(sheets);
  const idOf = (format: string | number, place: number) => (typeof format === 'number' ? format : 164 + place);
  return zipped(
    {
      'xl/workbook.xml': `<workbook xmlns:r="${RELATIONSHIPS}"><workbookPr date1904="${date1904}"/><sheets>${each(names, (name, place) => `<sheet name="${escaped(name)}" sheetId="${place + 1}" r:id="r${place}"/>`)}</sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>${each(names, (_, place) => `<Relationship Id="r${place}" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet${place + 1}.xml"/>`)}</Relationships>`,
      'xl/sharedStrings.xml': `<sst>${each(strings.keys(), (text) => `<si><t>${escaped(text)}</t></si>`)}</sst>`,
      'xl/styles.xml': `<styleSheet><numFmts>${each(formats, (format, place) => (typeof format === 'number' ? '' : `<numFmt numFmtId="${idOf(format, place)}" formatCode="${escaped(format)}"/>`))}</numFmts><cellXfs>${each(formats, (format, place) => `<xf numFmtId="${idOf(format, place)}"/>`)}</cellXfs></styleSheet>`,
      ...parts,
    },
    compression,
  );
}

export function zipped(parts: Record<string, string>, compression = true): Buffer {
  const entries = Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level: compression ? 6 : 0, mtime: '2024-01-01' }));
}

function letters(column: number): string {
  return (column < 26 ? '' : letters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
