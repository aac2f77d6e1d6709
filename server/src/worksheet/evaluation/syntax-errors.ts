export { syntaxError } from '../mends/syntax-errors';
