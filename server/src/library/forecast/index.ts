import type { Subject } from '../core/declaration';

export const forecast: Subject = { title: 'Forecasts', declarations: [] };
