// The entry point of a thread that helps with a pass over a network's pairs of edges.
import { workerData } from 'node:worker_threads';
import { helpWith } from '../library/network/thread';

helpWith(workerData);
