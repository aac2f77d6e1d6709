import { type ILookaheadStrategy, LLkLookaheadStrategy } from 'chevrotain';

type Options<Method extends 'buildLookaheadForAlternation' | 'buildLookaheadForOptional'> = Parameters<
  ILookaheadStrategy[Method]
>[0];

/** Works out each of the grammar's decisions when it is first met. A short question meets few of them. */
export class LookaheadOnDemand extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(options: Options<'buildLookaheadForAlternation'>) {
    return onDemand(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(options: Options<'buildLookaheadForOptional'>) {
    return onDemand(() => super.buildLookaheadForOptional(options));
  }
}

function onDemand<Alternatives, Choice>(build: () => (alternatives?: Alternatives) => Choice) {
  let decide: ReturnType<typeof build> | undefined;
  return function (this: unknown, alternatives?: Alternatives): Choice {
    return (decide ??= build()).call(this, alternatives);
  };
}
