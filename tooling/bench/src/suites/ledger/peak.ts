// Loaded before the ledger, to print its peak memory in KiB. The threads are part of the process.
import { isMainThread } from 'node:worker_threads';
import { peakMemory } from '../../peak-memory.js';

if (isMainThread) process.on('exit', () => console.log(`peak ${peakMemory()}`));
