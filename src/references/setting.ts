import { nearestName } from '../text/nearest.ts';
import { isRecord } from '../workspace/json.ts';

// Apart from the table of styles, so that a run with no references does not load them.

export const STYLE_NAMES = ['url', 'sections', 'esid', 'tracey', 'kiro', 'spec-kit', 'openspec'] as const;

export type StyleName = (typeof STYLE_NAMES)[number];

/** A built-in style, or a regular expression with the group `id`, and perhaps the group `document`. */
export type StyleSetting = StyleName | { pattern: string };

function faultInPattern(pattern: string): string | undefined {
  try {
    new RegExp(pattern);
  } catch (error) {
    const cause = (error as Error).message.replace(/^.*: /s, '');
    return `has the pattern ${pattern}, which is no regular expression: ${cause}`;
  }
  if (pattern.includes('(?<id>')) return undefined;
  return `has the pattern ${pattern}, which needs a group named id, such as (?<id>REQ-[0-9]+)`;
}

function faultInStyle(style: unknown): string | undefined {
  if (typeof style === 'string') {
    if (STYLE_NAMES.includes(style as StyleName)) return undefined;
    const meant = nearestName(style, STYLE_NAMES);
    const advice = meant ? `did you mean "${meant}"?` : `the styles are ${STYLE_NAMES.join(', ')}`;
    return `has the unknown style "${style}"; ${advice}`;
  }
  if (isRecord(style) && typeof style.pattern === 'string' && Object.keys(style).length === 1)
    return faultInPattern(style.pattern);
  return 'must list names of styles, or objects such as {"pattern": "(?<id>REQ-[0-9]+)"}';
}

/** What is wrong with a value of `references`, if anything, in words that follow its name. */
export function faultInStyles(value: unknown): string | undefined {
  return [value].flat().map(faultInStyle).find(Boolean);
}
