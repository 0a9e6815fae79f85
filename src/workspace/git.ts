import { execFile, spawn } from 'node:child_process';
import { LIMITS } from '../problems/limits.ts';

function gitEnvironment(): NodeJS.ProcessEnv {
  // In a hook these name the hook's repository, which need not be the one that is asked about.
  const kept = Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX)$/.test(name));
  return { ...Object.fromEntries(kept), GIT_NO_LAZY_FETCH: '1', GIT_OPTIONAL_LOCKS: '0' };
}

/** What git prints; undefined where it fails or is not installed. */
export function git(folder: string, ...args: string[]): Promise<string | undefined> {
  return new Promise((resolve) => {
    try {
      const options = { env: gitEnvironment(), maxBuffer: LIMITS.resultBytes };
      execFile('git', ['-C', folder, ...args], options, (error, stdout) => resolve(error ? undefined : stdout));
    } catch {
      resolve(undefined);
    }
  });
}

/** Reads blobs through one git process, one at a time. */
export class BlobReader {
  private readonly child;
  private readonly chunks: AsyncIterator<Buffer, undefined>;

  constructor(folder: string) {
    this.child = spawn('git', ['-C', folder, 'cat-file', '--batch'], {
      env: gitEnvironment(),
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    // A git that fails shows as output that ends, which `read` reports.
    for (const source of [this.child, this.child.stdin]) source.on('error', () => undefined);
    this.chunks = this.child.stdout[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  /** Undefined for a blob that is missing or past the size limit. */
  async read(id: string): Promise<Buffer | undefined> {
    this.child.stdin.write(`${id}\n`);
    let parts: Buffer[] = [];
    let header: RegExpExecArray | null = null;
    for (let length = 0; !header || length <= header[0].length + Number(header[1]);) {
      const { value } = await this.chunks.next();
      if (!value) return undefined;
      length += value.length;
      if (Number(header?.[1]) > LIMITS.fileBytes) parts = [];
      else parts.push(value);
      header ??= /^\S+ \w+ ?(\d*)\n/.exec(Buffer.concat(parts).toString('latin1', 0, 200));
      if (header?.[1] === '') return undefined;
    }
    return Number(header[1]) > LIMITS.fileBytes ? undefined : Buffer.concat(parts).subarray(header[0].length, -1);
  }

  close(): void {
    this.child.stdin.end();
    this.child.stdout.destroy();
  }
}
