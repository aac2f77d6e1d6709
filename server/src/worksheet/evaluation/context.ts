import type { Context } from '../../library/core/context';
import { Formatter } from '../../library/core/formatter';
import { Problem, type ProblemCode, type ProblemDetails } from '../../library/core/problems';
import { NO_FACTS } from '../../library/events/facts';
import type { Method } from '../../math/estimate';
import type { Expression, Node, Span } from '../../syntax/tree';
import { FACTS, FIGURES } from '../scope';
import type { Place } from './failures';
import { type Frame, placeIn } from './frame';
import { observationsAbove } from './observations';

/** A call as it is written. */
export interface Site {
  node: Expression;
  spanOf(parameter: string): Span | undefined;
  spell(parameter: string): string;
}

/** For an operator, which has no parameters to point at. */
export function contextAt(frame: Frame, node: Expression): CallContext {
  return new CallContext(frame, { node, spanOf: () => undefined, spell: (parameter) => parameter });
}

export class CallContext implements Context {
  constructor(
    private readonly frame: Frame,
    private readonly site: Site,
  ) {}

  get statement() {
    return this.frame.run.around.id;
  }

  get calledAs() {
    const { node } = this.site;
    return node.kind === 'call' || node.kind === 'command' ? node.name.text : '';
  }

  get format() {
    return new Formatter(this.frame.run.setting(FIGURES));
  }

  get threads() {
    return this.frame.run.around.host.threads;
  }

  facts() {
    return this.frame.run.setting(FACTS) ?? NO_FACTS;
  }

  observations() {
    return observationsAbove(this.frame.run);
  }

  random() {
    return this.frame.run.random();
  }

  spell(parameter: string) {
    return this.site.spell(parameter);
  }

  sourceOf(parameter: string) {
    const span = this.site.spanOf(parameter);
    return span && this.frame.source.slice(span.start, span.end).replace(/\s*(#.*)?\n\s*/g, ' ');
  }

  isNamed(parameter: string) {
    const { node } = this.site;
    const start = this.site.spanOf(parameter)?.start;
    return node.kind === 'call' && node.arguments.some(({ name, value }) => name && value.start === start);
  }

  warn(code: ProblemCode, message: string, details?: ProblemDetails) {
    this.note('warning', new Problem(code, message, details));
  }

  inform(code: ProblemCode, message: string, details?: ProblemDetails) {
    this.note('info', new Problem(code, message, details));
  }

  noteMethod(method: Method) {
    this.frame.run.noteMethod(method);
  }

  fileExists(path: string) {
    return this.frame.run.stamp(path) !== undefined;
  }

  readFile<T>(path: string, key: string, parse: (bytes: Uint8Array) => T): T {
    this.frame.run.stamp(path);
    return this.frame.run.around.files.read(path, key, parse);
  }

  standardInput() {
    return this.frame.run.around.host.standardInput?.();
  }

  log(message: string) {
    this.frame.run.around.host.log?.(message);
  }

  /** The argument that a problem blames, or else the whole call. */
  placeOf({ details: { parameter, item } }: Problem): Place {
    const { node } = this.site;
    const argument = parameter === undefined ? undefined : this.site.spanOf(parameter);
    const culprit =
      item === undefined ? undefined : (argument as Partial<Node<'list'>> | undefined)?.items?.[item];
    return placeIn(this.frame, culprit ?? argument ?? node, node);
  }

  private note(severity: 'warning' | 'info', problem: Problem) {
    const { run, inside, isRepeated } = this.frame;
    // A list of questions may well reach past what can happen.
    if (isRepeated && problem.code === 'impossible-event') return;
    if (!inside) return run.note(severity, problem, this.placeOf(problem));
    // The text at fault is in another statement, so the note goes on the call, without its fixes.
    run.note(
      severity,
      new Problem(problem.code, `In ${inside.called.name}: ${problem.message}`),
      inside.site,
    );
  }
}
