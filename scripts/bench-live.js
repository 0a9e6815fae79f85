// The benchmark's part for the language server and the preview.
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startEditor, startLasting } from './editor.js';

async function timed(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The 95th percentile. */
async function slowOf(count, work) {
  const seconds = [];
  for (let turn = 0; turn < count; turn++) seconds.push(await timed(() => work(turn)));
  return seconds.sort((a, b) => a - b)[Math.ceil(0.95 * count) - 1];
}

/** Linux only. */
function megabytesOf(pid) {
  const status = statSync(`/proc/${pid}`, { throwIfNoEntry: false }) ? readFileSync(`/proc/${pid}/status`, 'utf8') : '';
  return Math.round(Number(/VmRSS:\s*(\d+)/.exec(status)?.[1]) / 1024);
}

/** Gives seconds by the name of the work. `spec` is part of a file's name, and by default the largest is edited. */
export async function benchLive({ specs, tests, testFile, spec = '', scratch }) {
  const copy = join(scratch, 'live-specs');
  cpSync(specs, copy, { recursive: true, filter: (path) => !path.endsWith('/.git') });
  const candidates = readdirSync(copy).filter((name) => name.includes(spec) && /\.(pod6?|md)$/.test(name));
  const [specFile] = candidates.map((name) => join(copy, name)).sort((a, b) => statSync(b).size - statSync(a).size);
  const [specText, testText] = [specFile, testFile].map((file) => readFileSync(file, 'utf8'));
  const flags = ['--specs', copy, '--dir', tests];
  const withParagraph = (turn) => specText.replace(/^(?:=head\d|#+) .*\n\n/m, `$&Edit ${turn}.\n\n`);
  const editTest = (turn) => editor.type(testFile, `${testText}\n# L<Edit${turn}>\n`);
  const seconds = {};

  let editor;
  seconds['first diagnostics'] = await timed(async () => {
    editor = await startEditor(scratch, flags);
    await editor.type(testFile, testText);
  });
  // Nobody types within the first moments, in which the disk's watch is set up.
  await new Promise((done) => setTimeout(done, 3000));
  seconds['edit of a test, p95'] = await slowOf(200, editTest);
  seconds['edit of a spec, p95'] = await slowOf(40, (turn) => editor.type(specFile, withParagraph(turn)));
  const memory = [];
  for (let turn = 0; turn <= 1000; turn++) {
    await (turn % 5 === 0 ? editor.type(specFile, withParagraph(turn)) : editTest(turn));
    if (turn % 200 === 0) memory.push(megabytesOf(editor.pid));
  }
  await editor.stop();

  const preview = startLasting(scratch, ['--serve', '--port', '0', ...flags]);
  await preview.next(/rendered/);
  await new Promise((done) => setTimeout(done, 3000));
  seconds['refreshed page, p95'] = await slowOf(20, (turn) => {
    writeFileSync(specFile, withParagraph(turn));
    return preview.next(/rendered [1-9]/);
  });
  await preview.stop();
  return { seconds, memory };
}
