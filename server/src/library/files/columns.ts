export { columnOf, onlyNumericColumn } from '../columns/choice';
