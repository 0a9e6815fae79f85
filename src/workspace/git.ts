import { execFile, spawn } from 'node:child_process';
import { LIMITS } from '../problems/limits.ts';

/** The modes by which git tells what is no plain file. */
export const LINK_MODE = '120000';
export const SUBMODULE_MODE = '160000';

function gitEnvironment(): NodeJS.ProcessEnv {
  // In a hook these name the hook's repository, which need not be the one that is asked about.
  const kept = Object.entries(process.env).filter(([name]) => !/^GIT_(DIR|WORK_TREE|INDEX_FILE|PREFIX)$/.test(name));
  return { ...Object.fromEntries(kept), GIT_NO_LAZY_FETCH: '1', GIT_OPTIONAL_LOCKS: '0', GIT_LITERAL_PATHSPECS: '1' };
}

/** What git prints, given some input; undefined where it fails or is not installed. */
export function gitReading(input: string, folder: string, ...args: string[]): Promise<string | undefined> {
  return new Promise((resolve) => {
    try {
      const options = { env: gitEnvironment(), maxBuffer: LIMITS.resultBytes };
      const child = execFile('git', ['-C', folder, ...args], options, (error, stdout) => {
        resolve(error ? undefined : stdout);
      });
      child.stdin?.on('error', () => undefined).end(input);
    } catch {
      resolve(undefined);
    }
  });
}

/** What git prints; undefined where it fails or is not installed. */
export function git(folder: string, ...args: string[]): Promise<string | undefined> {
  return gitReading('', folder, ...args);
}

/** The id of the commit that a revision names, if a checkout has it. */
export async function commitIn(checkout: string, revision: string): Promise<string | undefined> {
  const printed = await git(checkout, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`);
  return printed?.trim();
}

/** Those of some paths in a checkout that git ignores, and so never had. */
export async function gitIgnored(checkout: string, paths: string[]): Promise<string[]> {
  const command = ['--no-literal-pathspecs', 'check-ignore', '-z', '--stdin'];
  const printed = await gitReading(paths.join('\0'), checkout, ...command);
  return printed?.match(/[^\0]+/g) ?? [];
}

const LINE_END = 0x0a;

/** Reads the files that git stores, through one process. It holds that process until it is closed. */
export class BlobReader {
  private readonly child;
  private readonly chunks: AsyncIterator<Buffer, undefined>;
  private lastRead: Promise<unknown> = Promise.resolve();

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
  read(id: string): Promise<Buffer | undefined> {
    const reading = this.lastRead.then(() => this.readNow(id));
    this.lastRead = reading;
    return reading;
  }

  close(): void {
    this.child.stdin.end();
    this.child.stdout.destroy();
  }

  /** Git answers with the line `ID blob SIZE`, the bytes and a line end; or with the line `ID missing`. */
  private async readNow(id: string): Promise<Buffer | undefined> {
    this.child.stdin.write(`${id}\n`);
    let start = Buffer.alloc(0);
    while (!start.includes(LINE_END)) {
      const { value } = await this.chunks.next();
      if (!value) return undefined;
      start = Buffer.concat([start, value]);
    }
    const headerEnd = start.indexOf(LINE_END);
    const size = Number(start.toString('latin1', 0, headerEnd).split(' ')[2]);
    if (Number.isNaN(size)) return undefined;

    const isKept = size <= LIMITS.fileBytes;
    const parts: Buffer[] = [start.subarray(headerEnd + 1)];
    let received = parts[0].length;
    while (received <= size) {
      const { value } = await this.chunks.next();
      if (!value) return undefined;
      received += value.length;
      if (isKept) parts.push(value);
    }
    return isKept ? Buffer.concat(parts, size) : undefined;
  }
}
