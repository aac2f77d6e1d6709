// What a program gets from `import … from 'prob-worksheets'`.
import type { EvaluateOptions, WorksheetResults } from './api-types';
import { localHost } from './host/local-host';
import { asJson, evaluated } from './service/printing';

export type * from './api-types';

/** Evaluates a worksheet's text. An error in a statement is one of its diagnostics, and is never thrown. */
export function evaluateWorksheet(text: string, options: EvaluateOptions = {}): WorksheetResults {
  return asJson([evaluated('', text, localHost({ directory: options.directory ?? process.cwd() }))]);
}
