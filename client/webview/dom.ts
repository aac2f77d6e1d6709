// Builds the page. Strings only ever become text nodes, so nothing from a worksheet can become markup.
import { attributesOf, type Markup } from '../../server/src/drawing/markup';

const NAMESPACES = { svg: 'http://www.w3.org/2000/svg', math: 'http://www.w3.org/1998/Math/MathML' };

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

export function fromMarkup(node: Markup, language: keyof typeof NAMESPACES): Element {
  const made = document.createElementNS(NAMESPACES[language], node.tag);
  for (const [name, value] of attributesOf(node)) made.setAttribute(name, value);
  for (const child of node.children)
    made.append(typeof child === 'string' ? child : fromMarkup(child, language));
  return made;
}

export function button(label: string, hint: string, onClick: () => void): HTMLButtonElement {
  const node = element('button', '', label);
  node.title = hint;
  node.addEventListener('click', onClick);
  return node;
}

export function setPressed(toggle: HTMLButtonElement, pressed: boolean): void {
  toggle.ariaPressed = String(pressed);
}

/** A part of the page that is rebuilt only when its data changes, and so keeps its scrolling and focus. */
export class Section<Data> {
  private shown?: string;

  constructor(
    readonly root: HTMLElement,
    private readonly build: (data: Data) => (Node | string)[],
  ) {}

  show(data: Data): void {
    const key = JSON.stringify(data);
    if (key === this.shown) return;
    this.shown = key;
    this.root.replaceChildren(...this.build(data));
  }
}

interface Part {
  root: HTMLElement;
  dispose?(): void;
}

/** Grows or shrinks a list of parts. Reusing the others is what keeps charts from flickering. */
export function resizeList<Item extends Part>(
  parts: Item[],
  length: number,
  parent: HTMLElement,
  create: (index: number) => Item,
): void {
  for (const part of parts.splice(length)) {
    part.dispose?.();
    part.root.remove();
  }
  while (parts.length < length) {
    const part = create(parts.length);
    parts.push(part);
    parent.append(part.root);
  }
}
