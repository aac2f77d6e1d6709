// Expands the right side of `y ~ a * b` into its terms.
import { type Factor, formulaValue } from '../../library/core/model-formula';
import { Problem } from '../../library/core/problems';
import type { Value } from '../../library/core/values';
import type { Expression, Node, Predictors } from '../../syntax/tree';
import { descendants } from '../../syntax/walk';
import { Failure } from './failures';
import type { Frame } from './frame';

const MOST_TERMS = 1000;

type Interaction = readonly Factor[];

export function evaluateModelFormula(node: Node<'formula'>, frame: Frame): Value {
  const expansion = new Expansion(frame);
  const response = expansion.factorOf(node.response);
  const terms = expansion.termsOf(node.predictors).toSorted((first, second) => first.length - second.length);
  const { hasIntercept, takesOtherColumns, leftOut } = expansion;
  const text = frame.source.slice(node.start, node.end);
  return formulaValue({ text, response, terms, hasIntercept, takesOtherColumns, leftOut });
}

class Expansion {
  hasIntercept = true;
  takesOtherColumns = false;
  readonly leftOut: string[] = [];
  private readonly factors = new Map<string, Factor>();

  constructor(private readonly frame: Frame) {}

  termsOf(predictors: Predictors): Interaction[] {
    if (predictors.kind === 'others') {
      this.takesOtherColumns = true;
      return [];
    }
    if (predictors.kind === 'factor') {
      const constant = this.constantOf(predictors);
      if (constant === undefined) return [[this.factorOf(predictors.value)]];
      this.hasIntercept = constant === '1';
      return [];
    }
    if (predictors.kind === 'crossing') {
      const base = this.termsOf(predictors.operand);
      let terms = base;
      for (let order = 1; order < Math.min(predictors.order, base.length); order++)
        terms = this.distinct([...terms, ...this.interactions(terms, base)]);
      return terms;
    }
    const left = this.termsOf(predictors.left);
    if (predictors.kind === '-') return this.without(left, predictors.right);
    const right = this.termsOf(predictors.right);
    const alone = predictors.kind === ':' ? [] : [...left, ...right];
    return this.distinct(predictors.kind === '+' ? alone : [...alone, ...this.interactions(left, right)]);
  }

  factorOf(written: Expression): Factor {
    const { frame } = this;
    const text = frame.source.slice(written.start, written.end);
    const key = text.replace(/\s/g, '');
    const known = this.factors.get(key);
    if (known) return known;
    // R needs I(…) around arithmetic, and its users will write it.
    const isProtected =
      written.kind === 'call' && written.name.text === 'I' && written.arguments.length === 1;
    const node = isProtected ? written.arguments[0].value : written;
    const factor: Factor = {
      text: node.kind === 'text' ? node.value : text,
      names: descendants([node]).flatMap((part) => {
        if (part.kind === 'name' || part.kind === 'field') return frame.source.slice(part.start, part.end);
        return part === node && part.kind === 'text' ? part.value : [];
      }),
      valuesIn(table) {
        // A column whose name has spaces stands in quotes.
        const named: Expression = node.kind === 'text' ? { ...node, kind: 'name', text: node.value } : node;
        try {
          return frame.evaluate(named, {
            ...frame,
            isRepeated: true,
            columns: table && { table, comeFirst: true },
          });
        } catch (error) {
          // Once its own statement has ended, a place in that statement's text would mark the wrong characters.
          if (!(error instanceof Failure) || !frame.run.hasEnded) throw error;
          throw new Problem(error.note.code, `In ${text}: ${error.note.message}`);
        }
      },
    };
    this.factors.set(key, factor);
    return factor;
  }

  private without(terms: Interaction[], removed: Predictors): Interaction[] {
    const constant = this.constantOf(removed);
    if (constant !== undefined) {
      this.hasIntercept = constant !== '1';
      return terms;
    }
    const unwanted = this.termsOf(removed);
    this.leftOut.push(...unwanted.flatMap((term) => (term.length === 1 ? term[0].text : [])));
    const keys = new Set(unwanted.map(keyOf));
    return terms.filter((term) => !keys.has(keyOf(term)));
  }

  private constantOf(predictors: Predictors): string | undefined {
    if (predictors.kind !== 'factor') return undefined;
    const text = this.frame.source.slice(predictors.value.start, predictors.value.end).replace(/\s/g, '');
    return ['0', '1', '-1'].includes(text) ? text : undefined;
  }

  private interactions(left: Interaction[], right: Interaction[]): Interaction[] {
    if (left.length * right.length > MOST_TERMS * 10) throw tooManyTerms();
    const order = [...this.factors.values()];
    return left.flatMap((first) =>
      right.map((second) => order.filter((factor) => first.includes(factor) || second.includes(factor))),
    );
  }

  private distinct(terms: Interaction[]): Interaction[] {
    const kept = [...new Map(terms.map((term) => [keyOf(term), term])).values()];
    if (kept.length > MOST_TERMS) throw tooManyTerms();
    return kept;
  }
}

function keyOf(term: Interaction): string {
  return term.map(({ text }) => text).join('\n');
}

function tooManyTerms(): Problem {
  return new Problem('limit', `A formula may have ${MOST_TERMS} terms.`);
}
