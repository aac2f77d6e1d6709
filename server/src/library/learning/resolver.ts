export { type Resolver, resolverOf } from '../variables/resolver';
