import type { Subject } from '../core/declaration';
import { plot } from './plot';

export const charts: Subject = { title: 'Charts', declarations: [plot] };
