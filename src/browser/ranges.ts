export interface TextRange {
  from: number;
  to: number;
  make: () => HTMLElement;
}

/** Wraps parts of an element's text, given in order, and leaves the elements in it as they are. */
export function wrapRanges(root: Element, ranges: TextRange[]): HTMLElement[] {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const nodes: Text[] = [];
  while (walker.nextNode()) nodes.push(walker.currentNode as Text);
  const wrappers: HTMLElement[] = [];
  let [start, next] = [0, 0];
  for (const node of nodes) {
    const end = start + node.length;
    const parts: (string | Node)[] = [];
    let done = start;
    for (; next < ranges.length && ranges[next].from < end; next++) {
      const { from, to, make } = ranges[next];
      const wrapper = make();
      wrapper.append(node.data.slice(Math.max(from, start) - start, to - start));
      parts.push(node.data.slice(done - start, Math.max(from, start) - start), wrapper);
      wrappers.push(wrapper);
      done = Math.min(to, end);
      if (to > end) break;
    }
    if (parts.length > 0) node.replaceWith(...parts, node.data.slice(done - start));
    start = end;
  }
  return wrappers;
}
