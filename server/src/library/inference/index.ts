import type { Subject } from '../core/declaration';
import { confint, confintOfData } from './confint';
import { fit } from './fits/fit';
import { anova, anovaOfData } from './models/anova';
import { factor } from './models/factor';
import { glm } from './models/glm';
import { lm } from './models/lm';
import { predict } from './models/predict';
import { chisq, chisqOfData } from './tests/chisq';
import { critical } from './tests/critical';
import { fisher } from './tests/fisher';
import { proptest } from './tests/proptest';
import { pvalue } from './tests/pvalue';
import { kruskal, mannwhitney, wilcoxon } from './tests/rank-tests';
import { kstest, shapiro } from './tests/shape-tests';
import { ttest, ttestOfData } from './tests/ttest';
import { zscore } from './zscore';

export const inference: Subject = {
  title: 'Tests and fits',
  declarations: [
    ...[
      ttest,
      ttestOfData,
      proptest,
      chisq,
      chisqOfData,
      fisher,
      mannwhitney,
      wilcoxon,
      kruskal,
      shapiro,
      kstest,
    ],
    ...[anova, anovaOfData, lm, glm, predict, factor, fit],
    ...[critical, confint, confintOfData, pvalue, zscore],
  ],
};
