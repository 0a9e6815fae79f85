import { create, loadScript } from './dom.ts';

// On a page that would be too big, the snippets of each place are a group that is loaded when it is opened.

const filled = new WeakSet<Element>();

export async function fillGroup(group: HTMLElement): Promise<void> {
  if (filled.has(group)) return;
  const notice = group.querySelector(':scope > p')!;
  notice.textContent = 'Loading…';
  try {
    await loadScript(group.dataset.script!);
  } catch {
    notice.textContent = 'They could not be loaded. Reload the page: the site may have been built anew.';
    return;
  }
  if (filled.has(group)) return;
  filled.add(group);
  // The HTML is the site's own, made as the page's is.
  const content = create('template', { innerHTML: window.smartlinksGroups[group.id] });
  notice.replaceWith(content.content);
}

/** Loads the snippet that has an anchor, if there is one. */
export async function loadSnippetWith(anchor: string): Promise<void> {
  const script = document.querySelector<HTMLElement>('.sl-group-anchors')?.dataset.script;
  if (!script) return;
  await loadScript(script);
  const [id] = window.smartlinksGroupAnchors.find(([, anchors]) => anchors.includes(anchor)) ?? [];
  if (id !== undefined) await fillGroup(document.getElementById(id)!);
}
