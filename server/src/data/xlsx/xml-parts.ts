// The parts of an xlsx workbook: SpreadsheetML, ECMA-376 part 1, section 18.
import type { Cell } from '../grid';
import type { BookPart, PartReaders, SheetListener, StylesPart } from './parts';
import { scanXml, type XmlListener, type XmlTag } from './xml';

export const XML_PARTS: PartReaders = {
  book(pieces) {
    const book: BookPart = { sheets: [], from1904: false, isUncalculated: false };
    const open = (name: string, tag: XmlTag) => {
      if (name === 'workbookPr') book.from1904 ||= isOn(tag.attribute('date1904'));
      else if (name === 'calcPr') book.isUncalculated = isOn(tag.attribute('fullCalcOnLoad'));
      else if (name === 'sheet') {
        const isHidden = /hidden/i.test(tag.attribute('state') ?? '');
        book.sheets.push({
          name: withControls(tag.attribute('name') ?? ''),
          link: tag.attribute('id') ?? '',
          isHidden,
        });
      }
    };
    return scanXml(pieces, { open }) ? book : undefined;
  },

  strings(pieces) {
    const strings: string[] = [];
    const text = new RichText();
    const isWhole = scanXml(pieces, {
      open: (name) => text.open(name),
      close: (name, content) => (name === 'si' ? strings.push(text.take()) : text.close(name, content)),
    });
    return isWhole ? strings : undefined;
  },

  styles(pieces) {
    const styles: StylesPart = { codes: new Map(), formatIds: [] };
    // Named styles and conditional formats have tags of the same names, in other sections.
    let section: string | undefined;
    const isWhole = scanXml(pieces, {
      open(name, tag) {
        const id = () => Number(tag.attribute('numFmtId') ?? 0);
        if (name === 'numFmts' || name === 'cellXfs') section = name;
        else if (name === 'numFmt' && section === 'numFmts')
          styles.codes.set(id(), tag.attribute('formatCode') ?? '');
        else if (name === 'xf' && section === 'cellXfs') styles.formatIds.push(id());
      },
      close(name) {
        if (name === section) section = undefined;
      },
    });
    return isWhole ? styles : undefined;
  },

  sheet: (pieces, sharedString, listener) => scanXml(pieces, new SheetScan(sharedString, listener)),
};

/** Joins the runs of a text, without the guides to pronunciation that Japanese text carries. */
class RichText {
  private text = '';
  private isInGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isInGuide = true;
  }

  close(name: string, content: string): void {
    if (name === 'rPh') this.isInGuide = false;
    else if (name === 't' && !this.isInGuide) this.text += content;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return withControls(text).trim();
  }
}

class SheetScan implements XmlListener {
  private row = -1;
  private column = -1;
  private type?: string;
  private style = 0;
  private stored = '';
  private formula?: string;
  private readonly inline = new RichText();

  constructor(
    private readonly sharedString: (index: number) => string,
    private readonly listener: SheetListener,
  ) {}

  isSatisfied(): boolean {
    return this.listener.isSatisfied?.() ?? false;
  }

  /** A row or a cell that does not state its place follows the one before. */
  open(name: string, tag: XmlTag): void {
    if (name === 'c') {
      this.moveTo(tag.attribute('r') ?? '');
      this.type = tag.attribute('t');
      this.style = Number(tag.attribute('s') ?? 0);
      this.stored = '';
      this.formula = undefined;
    } else if (name === 'row') {
      const stated = Number(tag.attribute('r'));
      this.row = Number.isInteger(stated) && stated > 0 ? stated - 1 : this.row + 1;
      this.column = -1;
    } else this.inline.open(name);
  }

  close(name: string, text: string): void {
    if (name === 'v') this.stored = text;
    else if (name === 'c') this.listener.cell(this.row, this.column, this.value(), this.style, this.formula);
    else if (name === 'f') this.formula = text;
    else this.inline.close(name, text);
  }

  /** The letters of a reference such as `AB12` count in base 26, from A = 1. */
  private moveTo(reference: string): void {
    let column = 0;
    for (let at = 0, code; (code = reference.charCodeAt(at)) > 64; at++) column = 26 * column + (code & 31);
    this.column = column > 0 ? column - 1 : this.column + 1;
  }

  private value(): Cell | undefined {
    const { stored, type } = this;
    if (type === 'inlineStr') return this.inline.take() || stored.trim();
    if (type === 'str') return withControls(stored).trim();
    if (stored === '') return undefined;
    if (type === 's') return this.sharedString(Number(stored));
    if (type === 'b') return String(isOn(stored));
    if (type === 'd') return stored.replace(/(?:\.0+)?Z?$/, '').replace(/T00:00:00$/, '');
    const number = Number(stored);
    if (type === 'e' || !Number.isFinite(number)) return stored.trim();
    // Programs other than spreadsheets write long ids with all their digits.
    return Math.abs(number) > Number.MAX_SAFE_INTEGER && /^-?\d+$/.test(stored) ? stored : number;
  }
}

function isOn(flag: string | undefined): boolean {
  return flag === '1' || flag?.toLowerCase() === 'true';
}

/** A character that XML cannot hold is written like `_x000D_`. */
function withControls(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
