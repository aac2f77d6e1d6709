// Variables and conditions as a worksheet would write them.
import {
  ALWAYS,
  type BinaryOperator,
  type Condition,
  type Expression,
  unnamed,
  type Variable,
} from '../../math/variables/model/expression';
import type { Formatter } from '../core/formatter';
import { notation } from '../distributions/view';
import { isDie } from './dice';

/** Past this many nodes the rest is written "…", so that any expression is written at once. */
const MOST_NODES = 40;

const SIGNS = { '<': '<', '<=': '≤', '>': '>', '>=': '≥', '==': '=', '!=': '≠' };
const STRENGTH = {
  or: 1,
  and: 2,
  not: 3,
  compare: 4,
  '+': 5,
  '-': 5,
  '*': 6,
  '/': 6,
  mod: 6,
  '^': 8,
  atom: 9,
};

/** By its name, if it has one. */
export function write(node: Expression, format: Formatter): string {
  return new Writer(format).write(node, 0);
}

/** What the variable is made of, even if it has a name. */
export function writeDefinition(variable: Variable, format: Formatter): string {
  return write(unnamed(variable), format);
}

/** Such as " | X > 2", or nothing where there is no condition. */
export function givenText(given: Condition, format: Formatter): string {
  return given === ALWAYS ? '' : ` | ${write(given, format)}`;
}

class Writer {
  private nodesLeft = MOST_NODES;

  constructor(private readonly format: Formatter) {}

  /** In brackets, if it binds less tightly than its place needs. */
  write(node: Expression, needed: number): string {
    if ('name' in node && node.name !== undefined) return node.name;
    if (this.nodesLeft-- <= 0) return '…';
    const [text, strength = STRENGTH.atom] = this.spell(node);
    return strength < needed ? `(${text})` : text;
  }

  private spell(node: Expression): [text: string, strength?: number] {
    switch (node.kind) {
      case 'constant':
        return [this.format.number(node.value), node.value < 0 ? STRENGTH['*'] : STRENGTH.atom];
      case 'truth':
        return [String(node.value)];
      case 'source':
        return [
          isDie(node.distribution) ? `1d${node.distribution.support.max}` : shortNotation(node, this.format),
        ];
      case 'aggregate':
        if (node.operator === 'sum' && node.of.kind === 'source' && isDie(node.of.distribution)) {
          return [`${node.count}d${node.of.distribution.support.max}`];
        }
        return [`${node.operator}_of(${node.count}, ${this.write(node.of, 0)})`];
      case 'compound':
        if (node.operator === 'sum' && node.of.kind === 'source' && isDie(node.of.distribution))
          return [`(${this.write(node.count, 0)})d${node.of.distribution.support.max}`];
        return [this.call(`${node.operator}_of`, [node.count, node.of])];
      case 'dependent':
        return [this.call(node.family.name, node.parameters)];
      case 'component':
        return [`${node.draw.law.title}[${node.index + 1}]`];
      case 'named':
        return [node.name];
      case 'described': {
        const { notation, call, isLoose } = node.description;
        if (call) return [this.call(call.label, call.operands)];
        return notation === undefined ? this.spell(node.of) : [notation, isLoose ? 0 : undefined];
      }
      case 'unary':
        return [this.call(node.operator, [node.operand])];
      case 'call':
        // A call without a label only changes the codes of text.
        return [node.label ? this.call(node.label, node.operands) : this.write(node.operands[0], 0)];
      case 'choice':
        return [this.call('if', [node.condition, node.whenTrue, node.whenFalse])];
      case 'binary':
        return this.binary(node.operator, node.left, node.right);
      case 'compare':
        return [
          `${this.write(node.left, 5)} ${SIGNS[node.operator]} ${this.write(node.right, 5)}`,
          STRENGTH.compare,
        ];
      case 'not':
        return [`not ${this.write(node.operand, STRENGTH.not)}`, STRENGTH.not];
      default:
        return (
          this.chain(node) ?? [
            this.join(node.operands, ` ${node.kind} `, STRENGTH[node.kind]),
            STRENGTH[node.kind],
          ]
        );
    }
  }

  private binary(operator: BinaryOperator, left: Variable, right: Variable): [string, number?] {
    if (operator === 'min' || operator === 'max')
      return [this.call(operator, entrantsOf(operator, [left, right]))];
    const strength = STRENGTH[operator];
    if (operator === '^')
      return [`${this.write(left, strength + 1)}^${this.write(right, strength)}`, strength];
    if (operator === '*' && left.kind === 'constant' && left.value === -1)
      return [`−${this.write(right, strength + 1)}`, strength];
    return [
      `${this.write(left, strength)} ${operator === '-' ? '−' : operator} ${this.write(right, operator === '+' ? strength : strength + 1)}`,
      strength,
    ];
  }

  /** `4 < X ≤ 12`, where two comparisons share their middle. */
  private chain({ kind, operands }: Expression & { kind: 'and' | 'or' }): [string, number] | undefined {
    const [first, second] = operands;
    if (kind !== 'and' || operands.length !== 2 || first.kind !== 'compare' || second.kind !== 'compare')
      return undefined;
    if (first.right !== second.left) return undefined;
    return [
      `${this.write(first, 0)} ${SIGNS[second.operator]} ${this.write(second.right, 5)}`,
      STRENGTH.compare,
    ];
  }

  private call(name: string, operands: readonly Expression[]): string {
    return `${name}(${this.join(operands, ', ', 0)})`;
  }

  private join(operands: readonly Expression[], separator: string, needed: number): string {
    const shown = operands.slice(0, 12).map((operand) => this.write(operand, needed));
    return [...shown, ...(operands.length > shown.length ? ['…'] : [])].join(separator);
  }
}

/** max(max(A, B), C) was written max(A, B, C). */
function entrantsOf(operator: 'min' | 'max', sides: Variable[], depth = 0): Variable[] {
  return sides.flatMap((side) =>
    side.kind === 'binary' && side.operator === operator && side.name === undefined && depth < 4
      ? entrantsOf(operator, [side.left, side.right], depth + 1)
      : side,
  );
}

function shortNotation({ distribution }: Variable & { kind: 'source' }, format: Formatter): string {
  return Object.keys(distribution.parameters).length > 0
    ? notation(distribution, format)
    : `${distribution.family}(…)`;
}
