import type { Subject } from '../core/declaration';
import { integralDeclaration } from './integral';

export const solving: Subject = { title: 'Asking backwards', declarations: [integralDeclaration] };
