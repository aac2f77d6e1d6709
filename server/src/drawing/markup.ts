// SVG and MathML as a tree. An export writes it out, and the panel builds elements from it.
import { escapeXml } from './text';

export interface Markup {
  tag: string;
  attributes: Attributes;
  /** A string is always text. */
  children: (Markup | string)[];
}

export type Attributes = Record<string, string | number | undefined>;

export function markup(tag: string, attributes: Attributes = {}, children: Markup['children'] = []): Markup {
  return { tag, attributes, children };
}

export function writeMarkup(node: Markup | string): string {
  if (typeof node === 'string') return escapeXml(node);
  const attributes = attributesOf(node).map(([name, value]) => ` ${name}="${escapeXml(value)}"`);
  const start = `<${node.tag}${attributes.join('')}`;
  if (node.children.length === 0) return `${start}/>`;
  return `${start}>${node.children.map(writeMarkup).join('')}</${node.tag}>`;
}

/** Those that have a value, as text. */
export function attributesOf({ attributes }: Markup): [name: string, value: string][] {
  return Object.entries(attributes).flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, typeof value === 'number' ? String(hundredths(value)) : value]],
  );
}

export function hundredths(coordinate: number): number {
  return Math.round(100 * coordinate) / 100;
}

export function tenths(coordinate: number): number {
  return Math.round(10 * coordinate) / 10;
}
