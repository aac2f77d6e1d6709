// The little of markdown-it that is used here. The package has no types of its own.
declare module 'markdown-it' {
  export interface Token {
    type: string;
    tag: string;
    /** 1 opens an element, and −1 closes one. */
    nesting: -1 | 0 | 1;
    content: string;
    /** The number of an item of an ordered list. */
    info: string;
    /** True for the paragraphs of a list without blank lines. */
    hidden: boolean;
    children: Token[] | null;
    attrGet(name: string): string | null;
  }

  export interface InlineState {
    src: string;
    pos: number;
    pending: string;
  }

  export interface MarkdownIt {
    inline: {
      ruler: {
        before(rule: string, name: string, read: (state: InlineState, silent: boolean) => boolean): void;
      };
    };
    validateLink(address: string): boolean;
    disable(rules: string[]): MarkdownIt;
    parse(text: string, environment: object): Token[];
    render(text: string): string;
  }
}
