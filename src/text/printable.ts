// eslint-disable-next-line no-control-regex -- control characters are what is looked for
const CONTROLS = /[\0-\x08\n-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
/** CI runners obey `::name` at the start of a line, and `##[name]` or `##vso[name]` anywhere in it. */
const COMMAND_MARKS = /(?<=^\s*):(?=:)|#(?=#\w*\[)/g;

const hex = (char: string, digits: number): string => char.charCodeAt(0).toString(16).padStart(digits, '0');
const spelledOut = (char: string): string => (char > '\xff' ? `\\u${hex(char, 4)}` : `\\x${hex(char, 2)}`);

/** Keeps text from tests and specs from steering a terminal or a CI runner, and from starting a line of its own. */
export function printable(text: string): string {
  const line = text.replace(CONTROLS, spelledOut);
  return /^\s*::|##/.test(line) ? line.replace(COMMAND_MARKS, spelledOut) : line;
}

/** The same value, in JSON that is as harmless in a log. */
export function printableJson(value: unknown, indent?: number): string {
  const json = JSON.stringify(value, null, indent);
  return `${json.replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]|#(?=#\w*\[)/g, (char) => `\\u${hex(char, 4)}`)}\n`;
}
