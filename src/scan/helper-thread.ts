import { workerData } from 'node:worker_threads';
import type { Problem } from '../input/problem.ts';
import { skipArgumentChecks } from '../input/system.ts';
import { BatchPacker } from './batch.ts';
import type { HelperSetup } from './helper.ts';
import { FileScanner } from './scan-files.ts';

skipArgumentChecks();
const { port, detail } = workerData as HelperSetup;
const scanner = new FileScanner(detail);
const packer = new BatchPacker();

port.on('message', (paths: string) => {
  const problems: Problem[] = [];
  port.postMessage(packer.pack(scanner.scan(paths.split('\0'), problems), problems));
});
