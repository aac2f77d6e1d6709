export type { Expression } from './model/expression';
export * from './model/walk';
