const HEAD_LINE =
  /^\ufeff?(?:Request for Comments? ?[:#]? *\d|RFC ?[:#]? *\d+(?: {2}|\s*$)|Internet[- ]Draft(?: {2}|:|\s*$))/im;

/** Whether a text starts as an RFC or an Internet-Draft does. */
export function isRfc(text: string): boolean {
  return HEAD_LINE.test(text.slice(0, 2500));
}

export function looksLikeMarkdown(text: string): boolean {
  return !isRfc(text) && /^#{1,6} \S|^```/m.test(text);
}
