const ENDED = 'removed|withdrawn|deprecat\\w+|obsoleted?|superseded|retired|repealed|dropped|abandoned|no longer';
const PAST = 'legacy|historic(?:al)?|former(?:ly)?|outdated|archived?|old (?:behaviou?r|rules?|versions?)';
const REFUSED =
  'forbidden|prohibited|disallowed|rejected|unsupported|(?:must|shall|should|do) not|not (?:allowed|supported)';
const NOT_BINDING = 'non-?normative|informative|non-?goals?|out of scope';
const STRUCK_OUT = '~~';

const WITHDRAWING = new RegExp(`\\b(?:${ENDED}|${PAST}|${REFUSED}|${NOT_BINDING})\\b|${STRUCK_OUT}`, 'i');

/** Whether a heading's words say that the text below it does not hold as it reads. A wrong yes only watches more. */
export function withdraws(heading: string): boolean {
  return WITHDRAWING.test(heading);
}
