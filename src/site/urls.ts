import { posix } from 'node:path';
import { InputError } from '../problems/problem.ts';

export const ASSETS = 'smartlinks-assets';

const SAFE_SCHEME = /^(?:https?|ftps?|mailto|news|nntp|ircs?|git|ssh|tel):/i;
const PLAIN_FRAGMENT = /^[\w.~!$&'()*+,;=:@/?-]*$/;

function encodePath(path: string): string {
  if (/^[\w./-]*$/.test(path)) return path;
  return path
    .split('/')
    .map((name) => encodeURIComponent(wellFormed(name)))
    .join('/');
}

function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\ufffd');
}

export function fragment(anchor: string | undefined): string {
  if (anchor === undefined) return '';
  return `#${PLAIN_FRAGMENT.test(anchor) ? anchor : encodeURI(wellFormed(anchor)).replaceAll('#', '%23')}`;
}

/** The way from a page up to the site's root. */
export function rootFrom(page: string): string {
  return '../'.repeat(page.split('/').length - 1);
}

export function hrefFrom(page: string, target: string, anchor?: string): string {
  if (page === target && anchor !== undefined) return fragment(anchor);
  return (
    encodePath(page.includes('/') ? posix.relative(`/${posix.dirname(page)}`, `/${target}`) : target) + fragment(anchor)
  );
}

export function isAbsoluteUrl(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/)/i.test(url);
}

/** Only schemes that run nothing make links; `javascript:` and `data:` do not. */
export function externalUrl(url: string): string | undefined {
  return SAFE_SCHEME.test(url) && URL.canParse(url) ? new URL(url).href : undefined;
}

const PLACEHOLDER = /\{(\w*)\}/g;

/** Fills a `--source-url` template. One with no placeholder is the start of the URL. */
export function sourceUrl(template: string, file: string, from: number, to: number): string {
  const values = new Map(Object.entries({ file: encodePath(file), path: encodePath(file), from, line: from, to }));
  return (template.includes('{') ? template : `${template.replace(/\/$/, '')}/{file}`).replace(
    PLACEHOLDER,
    (written, name: string) => {
      if (!values.has(name))
        throw new InputError(`--source-url has the unknown placeholder ${written}; use {file}, {from} and {to}`);
      return String(values.get(name));
    },
  );
}
