// For the layers that may not import the readers themselves.
export { hasDataExtension } from '../data/extensions';
