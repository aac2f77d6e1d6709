import type { Subject } from '../core/declaration';
import { integral } from './integral';

export const solving: Subject = { title: 'Asking backwards', declarations: [integral] };
