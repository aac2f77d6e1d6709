import type { Subject } from '../core/declaration';
import { bayes } from './bayes';
import { binom } from './binom';
import { birthday } from './birthday';
import { bootci } from './bootci';
import { correlationTest, pearson, spearman } from './correlation';
import { expected } from './expected';
import { linreg } from './linreg';
import { mode } from './mode';
import { normalCommand } from './normal';
import { poissonCommand } from './poisson';
import { standardError, wilsonCi } from './proportions';
import { pythag } from './pythag';
import { sample } from './sample';
import { simulateCommand } from './simulate';
import { streak } from './streak';

export const statistics: Subject = {
  title: 'Statistics commands',
  declarations: [
    binom,
    poissonCommand,
    normalCommand,
    expected,
    bayes,
    birthday,
    streak,
    pythag,
    pearson,
    spearman,
    correlationTest,
    linreg,
    sample,
    simulateCommand,
    bootci,
    wilsonCi,
    standardError,
    mode,
  ],
};
