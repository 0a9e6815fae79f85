import { main } from '../../src/cli/command.ts';
import { Terminal } from '../../src/cli/terminal.ts';

class Recorder extends Terminal {
  coloured = false;
  stdout = '';
  stderr = '';

  write(data) {
    this.stdout += Buffer.from(data).toString();
  }

  prompt(text) {
    this.stderr += text;
  }

  showProgress() {}
}

/** Runs a command line in a folder, in this process, which is many times as quick as starting the command. */
export async function runIn(folder, ...args) {
  const before = process.cwd();
  const terminal = new Recorder();
  process.chdir(folder);
  try {
    const status = await main(args, terminal);
    return { status, stdout: terminal.stdout, stderr: terminal.stderr };
  } finally {
    process.chdir(before);
  }
}
