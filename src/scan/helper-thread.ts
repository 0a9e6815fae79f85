import { workerData, type MessagePort } from 'node:worker_threads';
import type { Problem } from '../input/problem.ts';
import { skipArgumentChecks } from '../input/system.ts';
import { BatchPacker } from './batch.ts';
import { FileScanner } from './scan-files.ts';

skipArgumentChecks();
const port = workerData as MessagePort;
const scanner = new FileScanner(false);
const packer = new BatchPacker();

port.on('message', (paths: string) => {
  const problems: Problem[] = [];
  port.postMessage(packer.pack(scanner.scan(paths.split('\0'), problems), problems));
});
