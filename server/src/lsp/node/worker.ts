import { REAL_CLOCK } from '../../host/clock';
import { localHost } from '../../host/local-host';
import type { Mailbox } from '../worker/mailbox';
import { work } from '../worker/worker';

export function workOnNode(mailbox: Mailbox): void {
  work(mailbox, { clock: REAL_CLOCK, localHost });
}
