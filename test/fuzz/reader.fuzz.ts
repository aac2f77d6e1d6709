// Any bytes must give a table or a worded error. A table of known numbers, however it is saved, must be read
// right, or else with a word of doubt.
import fc from 'fast-check';
import { anyFile, readsOrRefuses } from '../data/arbitrary-bytes';
import { anySavedTable, readsRightOrSaysSo } from '../data/arbitrary-tables';

export default fc.property(anyFile, anySavedTable, (file, table) => {
  readsOrRefuses(file);
  readsRightOrSaysSo(table);
});
