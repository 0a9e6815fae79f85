import { indentOf } from '../../text/strings.ts';
import type { Stated } from '../outcome.ts';
import type { TestPoint } from '../run.ts';
import { messageIn, placesIn, statedPlace } from './failure.ts';

const FAILED_TEST = String.raw`Failed (?:\(TODO\) )?test`;
const FAILURE_PLACE = new RegExp(String.raw`^\s+(?:${FAILED_TEST} )?\(?(?:at|in) (?:test file )?(.+ line \d+)`);
const FAILURE_NAME = new RegExp(String.raw`^\s+${FAILED_TEST} '(.*)'$`);
/** Comments on the whole file or on the next test. */
const UNRELATED = /^ (?:Subtest\b|Looks like |You (?:failed|planned) |(?:tests|pass|fail) +\d+$)/;
/** The keys of a YAML block that tell no cause. */
const BOOKKEEPING = /^\s*(?:duration_ms|type|location|failureType|code|stack|at|source):/;
/** Node gives a place for a group, and for a file that died, but nothing failed there. */
const NOT_FAILED_THERE = /^ +(?:exitCode:|failureType: 'subtestsFailed')/m;

function placesInYaml(yaml: string): Stated[] | undefined {
  if (!/\b(?:at|location|stack):/.test(yaml) || NOT_FAILED_THERE.test(yaml)) return undefined;
  const line = /^ +line(?:Number)?: *(\d+)/m.exec(yaml)?.[1];
  if (line) return [{ file: /^ +file(?:Name)?: *["']?([^\n"']+)/m.exec(yaml)?.[1], line: Number(line) }];
  // A stack leads to the failing line, and `location` only to the start of its test.
  const [location = ''] = /^ +location:.*/m.exec(yaml) ?? [];
  return placesIn(`${yaml.replace(location, '')}\n${location}`);
}

function causesInYaml(lines: string[]): string[] {
  const keyIndent = indentOf(lines[0]);
  let isCause = true;
  return lines.filter((line) => {
    if (indentOf(line) <= keyIndent) isCause = !BOOKKEEPING.test(line);
    return isCause;
  });
}

/** All that follows a test in TAP, up to the next: a YAML block, comments, and whatever else was printed. */
export class Diagnosis {
  readonly yaml: string[] = [];
  readonly printed: string[] = [];
  /** Without their `#`. */
  readonly comments: string[] = [];

  /** Gives a test its places, and its message if it failed. */
  applyTo(point: TestPoint): void {
    const comments = point.outcome === 'passed' ? [] : this.commentsOn(point);
    const commented = comments.map((comment) => FAILURE_PLACE.exec(comment)?.[1]).find(Boolean);
    point.stated ??= placesInYaml(this.yaml.join('\n')) ?? statedPlace(commented ?? '');
    if (point.outcome !== 'failed') return;
    point.stated ??= placesIn(this.printed.filter((line) => /^\s*at /.test(line)).join('\n'));
    const lines = this.yaml.length > 0 ? causesInYaml(this.yaml) : [...comments, ...this.printed];
    point.message = messageIn(lines.join('\n'));
  }

  /** Standard error can be merged out of step, so a diagnostic that names another test is not this one's. */
  private commentsOn({ description }: TestPoint): string[] {
    let isOwn = true;
    return this.comments.filter((comment) => {
      const named = FAILURE_NAME.exec(comment)?.[1];
      if (named !== undefined) isOwn = named.trim() === description;
      else if (UNRELATED.test(comment)) isOwn = false;
      return isOwn;
    });
  }
}
