import { closeSync, openSync } from 'node:fs';
import type { MessagePort, Worker } from 'node:worker_threads';
import { packageFile } from '../input/package.ts';
import { BatchUnpacker, type ScannedBatch } from './batch.ts';
import type { Detail } from './link.ts';

export interface HelperSetup {
  port: MessagePort;
  detail: Detail;
}

const SPARE_DESCRIPTORS = 16;

/** A thread needs descriptors of its own, and must not take the last ones that files are read with. */
function hasSpareDescriptors(): boolean {
  const opened: number[] = [];
  try {
    while (opened.length < SPARE_DESCRIPTORS) opened.push(openSync(process.execPath, 'r'));
    return true;
  } catch {
    return false;
  } finally {
    opened.forEach((descriptor) => closeSync(descriptor));
  }
}

/** A second thread that scans batches of files, in the order that they are asked for. */
export class Helper {
  private readonly threads = process.getBuiltinModule('node:worker_threads');
  private readonly worker: Worker;
  private readonly port: MessagePort;
  private readonly unpacker = new BatchUnpacker();
  private readonly waiting: string[][] = [];
  private readonly answers = new Map<string[], ScannedBatch | undefined>();
  private isStopped = false;

  private constructor(detail: Detail) {
    const { port1, port2 } = new this.threads.MessageChannel();
    const options = {
      workerData: { port: port2, detail } satisfies HelperSetup,
      transferList: [port2],
      execArgv: [],
      // It prints nothing, and joining its streams to ours would take time.
      stdout: true,
      stderr: true,
      resourceLimits: { maxYoungGenerationSizeMb: 12 },
    };
    this.port = port1;
    this.worker = new this.threads.Worker(packageFile('dist/command/helper-thread.cjs'), options);
    this.worker.on('error', () => undefined).unref();
  }

  static start(detail: Detail): Helper | undefined {
    try {
      const hasSecondCore = process.getBuiltinModule('node:os').availableParallelism() > 1;
      return hasSecondCore && hasSpareDescriptors() ? new Helper(detail) : undefined;
    } catch {
      return undefined;
    }
  }

  ask(files: string[]): void {
    this.waiting.push(files);
    this.port.postMessage(files.join('\0'));
  }

  /** Undefined where there is no answer yet. */
  answerFor(files: string[]): ScannedBatch | undefined {
    for (let received; !this.isStopped && (received = this.threads.receiveMessageOnPort(this.port));) {
      const answered = this.waiting.shift()!;
      this.answers.set(answered, this.unpacker.unpack(answered, received.message as string));
    }
    return this.answers.get(files);
  }

  stop(): void {
    if (this.isStopped) return;
    this.isStopped = true;
    this.port.close();
    void this.worker.terminate();
  }
}
