import type { Subject } from '../core/declaration';
import { boxplot } from './boxplot';
import { tableFunction } from './building';
import { crosstab } from './crosstab';
import { dateFunctions } from './dates';
import { describe } from './describe';
import { groupedStatistics } from './grouped';
import { hist } from './histogram';
import { join } from './join';
import { rowFunctions } from './rows';
import { scatter } from './scatter';

export const tables: Subject = {
  title: 'Tables',
  declarations: [
    tableFunction,
    ...rowFunctions,
    ...groupedStatistics,
    crosstab,
    join,
    describe,
    ...dateFunctions,
    hist,
    scatter,
    boxplot,
  ],
};
