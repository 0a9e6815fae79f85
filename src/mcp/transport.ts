import { PassThrough } from 'node:stream';
import { deserializeMessage, ProtocolErrorCode } from '@modelcontextprotocol/server';
import { StdioServerTransport } from '@modelcontextprotocol/server/stdio';

const NO_JSON = { code: ProtocolErrorCode.ParseError, message: 'Parse error: the line is not JSON' };
const NO_MESSAGE = { code: ProtocolErrorCode.InvalidRequest, message: 'Invalid request: the line is not JSON-RPC' };

function faultIn(line: string): typeof NO_JSON | undefined {
  try {
    deserializeMessage(line);
    return undefined;
  } catch (error) {
    return error instanceof SyntaxError ? NO_JSON : NO_MESSAGE;
  }
}

function onEachLine(input: NodeJS.ReadStream, take: (line: string) => void): void {
  let unfinished = '';
  input.setEncoding('utf8');
  input.on('data', (chunk: string) => {
    const lines = chunk.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const line of lines) take(line);
  });
  input.on('end', () => take(unfinished));
}

/**
 * Standard input and output, with an answer to every request. The library alone passes over a line that it can't read,
 * and drops the answers that are due when its input ends, though `link` has written by then. So it is given an input
 * that never ends, and the process exits when no work is left.
 */
export function answeringTransport(): StdioServerTransport {
  const messages = new PassThrough();
  onEachLine(process.stdin, (line) => {
    if (line.trim() === '') return;
    const error = faultIn(line);
    if (error) process.stdout.write(`${JSON.stringify({ jsonrpc: '2.0', id: null, error })}\n`);
    else messages.write(`${line}\n`);
  });
  return new StdioServerTransport(messages, process.stdout);
}
