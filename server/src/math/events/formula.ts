/** An event built from named events. */
export type Formula =
  | { kind: 'truth'; value: boolean }
  | { kind: 'event'; name: string }
  | { kind: 'not'; operand: Formula }
  | { kind: 'and' | 'or'; operands: Formula[] }
  | { kind: 'atLeast'; count: number; operands: Formula[] };
