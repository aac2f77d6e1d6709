// The host reaches the mathematics only through the library.
export { helpWith } from '../../math/network/pairs/pass';
