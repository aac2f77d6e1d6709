export { type DrawnLaw } from './questions/law';
