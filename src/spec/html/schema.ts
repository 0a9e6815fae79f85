import { defaultSchema, type Schema } from 'hast-util-sanitize';

export const SCHEMA: Schema = {
  ...defaultSchema,
  tagNames: [
    ...defaultSchema.tagNames!.filter((name) => !/^(input|picture|source|section)$/.test(name)),
    ...['u', 'small', 'mark', 'abbr', 'caption', 'figure', 'figcaption'],
  ],
  // Ids are only read, and the page gives them out itself. Its classes stay its own.
  attributes: {
    a: ['href', 'name'],
    img: ['src', 'alt', 'width'],
    ol: ['start'],
    details: ['open'],
    '*': ['title', 'colSpan', 'rowSpan', 'lang', 'dir', 'id', 'dataOwn'],
  },
  clobber: [],
  strip: ['script', 'style', 'title', 'template'],
};
