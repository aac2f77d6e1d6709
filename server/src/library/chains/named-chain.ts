// A chain with the names of its states, and how it is shown.
import { type Chain, closedClasses, chainPeriodOf } from '../../math/chains/chain';
import type { Block, Chart } from '../../protocol';
import type { ParameterType } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { counted } from '../core/plurals';
import { inWords, misspelling, Problem } from '../core/problems';
import { asNumber, isKind, list, nounOf, operand, type Value } from '../core/values';
import { tableBlock } from '../core/view';

const MOST_DRAWN_STATES = 40;
const MOST_TABLED_STATES = 12;
const MOST_NAMED_STATES = 8;

export type StateNames = readonly number[] | readonly string[];

export class NamedChain {
  /** The number that stands for each state in a random variable. */
  readonly outcomes: Float64Array;
  readonly labels: readonly string[] | undefined;
  private readonly places: Map<number | string, number>;
  private readonly runs = new Map<string, object>();
  private classes: number[][] | undefined;

  constructor(
    readonly chain: Chain,
    readonly states: StateNames,
  ) {
    this.labels = typeof states[0] === 'string' ? states.map(String) : undefined;
    this.outcomes = Float64Array.from(states.keys(), (place) =>
      this.labels ? place : Number(states[place]),
    );
    this.places = new Map(states.map((state, place) => [state, place]));
  }

  closedClasses(): number[][] {
    return (this.classes ??= closedClasses(this.chain));
  }

  /** The same question asked twice, as of two players in a race, is plainly about two runs, and needs no warning. */
  runFor(question: string): object {
    const run = this.runs.get(question) ?? {};
    this.runs.set(question, run);
    return run;
  }

  placeOf(value: Value, parameter: string): number {
    const state = typeof value === 'string' ? value : asNumber(value);
    if (state === undefined)
      throw new Problem(
        'wrong-type',
        `${parameter} must be a state, such as ${this.nameOf(0)}, not ${nounOf(value)}.`,
        { parameter },
      );
    const place = this.places.get(state);
    if (place !== undefined) return place;
    const hint =
      state === 0 && this.states[0] === 1
        ? ` To count from 0, give Markov states=0..${this.states.length - 1}.`
        : '';
    throw misspelling('invalid-argument', `The chain has no state ${JSON.stringify(state)}.`, {
      word: String(state),
      candidates: this.labels ?? [],
      otherwise: `Its states are ${this.namesOf([...this.states.keys()])}.${hint}`,
      parameter,
      quoted: true,
    });
  }

  nameOf(place: number): string {
    return JSON.stringify(this.states[place]);
  }

  namesOf(places: readonly number[]): string {
    const shown = places.slice(0, MOST_NAMED_STATES).map((place) => this.nameOf(place));
    return inWords(places.length > shown.length ? [...shown, `${places.length - shown.length} more`] : shown);
  }

  setsOf(classes: readonly number[][]): string {
    return inWords(
      classes.map((members) => `{${this.namesOf(members).replace(/ and (?=[^"]*$|"[^"]*"$)/, ', ')}}`),
    );
  }
}

export const aChain: ParameterType<NamedChain> = {
  expected: 'a chain, made with Markov(…)',
  convert(value) {
    const inner = operand(value);
    return isKind(inner, 'object') && inner.content instanceof NamedChain ? inner.content : undefined;
  },
};

export function chainValue(named: NamedChain): Value {
  const { chain, states } = named;
  const transitions = () =>
    chain.arcs.flatMap((row, from) => row.map(({ to, weight }) => ({ from, to, value: weight })));
  return {
    kind: 'object',
    noun: 'a Markov chain',
    content: named,
    operations: {
      members: ['states'],
      member: (name) => (name === 'states' ? list(states) : undefined),
      arithmetic() {
        throw new Problem(
          'wrong-type',
          'A chain takes no part in arithmetic. For its state after n steps, write after(W, n, from=…), and for a power of its rows, matrix(rows)^n.',
        );
      },
    },
    view: {
      text: () =>
        [
          `a ${chain.isContinuous ? 'continuous-time ' : ''}chain of ${counted(states.length, 'state')}`,
          shapeOf(named),
        ].join(' · '),
      report: (format) => [factsOf(named), transitionTable(named, transitions(), format)],
      charts: () => diagram(named, transitions()),
      json: () => ({
        states,
        rates: chain.isContinuous,
        transitions: transitions().map(({ from, to, value }) => [states[from], states[to], value]),
      }),
    },
  };
}

type Transitions = { from: number; to: number; value: number }[];

function shapeOf(named: NamedChain): string {
  const classes = named.closedClasses();
  if (classes.every(({ length }) => length === 1))
    return `ends in ${named.namesOf(classes.flat()).replace(/ and (?=[^"]*$|"[^"]*"$)/, ' or ')}`;
  if (classes.length > 1) return `${classes.length} closed classes`;
  const period = chainPeriodOf(named.chain, classes[0]);
  const transient = named.states.length - classes[0].length;
  return `${transient > 0 ? `${transient} transient` : 'irreducible'}${period > 1 ? ` · period ${period}` : ''}`;
}

function factsOf(named: NamedChain): Block {
  const classes = named.closedClasses();
  const recurrent = new Set(classes.flat());
  const transient = [...named.states.keys()].filter((state) => !recurrent.has(state));
  const rows: [string, string][] = [
    ['closed classes', named.setsOf(classes)],
    ['transient states', named.namesOf(transient) || 'none'],
  ];
  if (!named.chain.isContinuous)
    rows.push(['period', inWords(classes.map((members) => String(chainPeriodOf(named.chain, members))))]);
  return { kind: 'facts', rows };
}

function transitionTable({ chain, states }: NamedChain, transitions: Transitions, format: Formatter): Block {
  const names = states.map(String);
  if (states.length > MOST_TABLED_STATES) {
    const row = (index: number) => [
      names[transitions[index].from],
      names[transitions[index].to],
      format.number(transitions[index].value),
    ];
    return tableBlock(['from', 'to', chain.isContinuous ? 'rate' : 'p'], transitions.length, row);
  }
  return tableBlock(['from', ...names.map((name) => `to ${name}`)], names.length, (from) => [
    names[from],
    ...names.map((_, state) => format.number(chain.arcs[from].find(({ to }) => to === state)?.weight ?? 0)),
  ]);
}

function diagram({ chain, states }: NamedChain, transitions: Transitions): Chart[] {
  if (states.length > MOST_DRAWN_STATES) return [];
  const shown = states.map((state, place) => ({
    label: String(state),
    isAbsorbing: chain.arcs[place].every(({ to }) => to === place),
  }));
  return [
    {
      kind: 'states',
      title: 'Markov chain',
      label: chain.isContinuous ? 'rate' : 'probability',
      states: shown,
      transitions,
    },
  ];
}
