import type { Subject } from '../core/declaration';
import { correlate } from './correlate';
import { density } from './density';
import { interval } from './interval';
import { joint } from './joint';
import { mixture } from './mixture';
import { sensitivity } from './sensitivity';
import { truncate } from './truncate';

export const models: Subject = {
  title: 'Models and estimates',
  declarations: [density, mixture, truncate, joint, correlate, interval, sensitivity],
};
