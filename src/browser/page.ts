import { setUpContents } from './contents.ts';
import { setUpCopyButtons } from './copy.ts';
import { setUpDocumentList } from './documents.ts';
import { all, create } from './dom.ts';
import { setUpListFilter } from './list-filter.ts';
import { setUpPlace } from './place.ts';
import { setUpRequirements } from './requirements.ts';
import { setUpSearch } from './search/dialog.ts';
import { setUpSectionFilter } from './section-filter.ts';
import { setUpCodeBlocks, setUpSnippets } from './snippets.ts';
import { makeSortable } from './sort.ts';
import { setUpTheme } from './theme.ts';

const header = document.querySelector<HTMLElement>('.sl-header')!;
const summary = document.querySelector<HTMLElement>('.sl-summary');

document.documentElement.classList.add('sl-scripted');
setUpContents(header);
setUpSearch(header);
setUpTheme(header);
setUpDocumentList(header);
all<HTMLTableElement>('.sl-sortable').forEach(makeSortable);
all<HTMLTableElement>('.sl-requirements').forEach(setUpRequirements);
all('.sl-filtered-lists').forEach(setUpListFilter);
if (summary) {
  const tools = summary.appendChild(create('p', { className: 'sl-tools' }));
  setUpSnippets(tools);
  setUpCodeBlocks();
  setUpSectionFilter(tools);
  setUpCopyButtons();
}
setUpPlace();
