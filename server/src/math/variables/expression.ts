export type * from './model/expression';
