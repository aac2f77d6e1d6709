import type { Subject } from '../core/declaration';
import { forecastCommand } from './command';

export const forecast: Subject = { title: 'Forecasts', declarations: [forecastCommand] };
