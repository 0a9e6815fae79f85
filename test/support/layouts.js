import { mkdirSync, symlinkSync } from 'node:fs';
import { project } from './project.js';

const gitWithLocalClones = (scratch, ...args) => scratch.git('-c', 'protocol.file.allow=always', ...args);
const below = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

export function addSubmodule(scratch, upstream, path) {
  gitWithLocalClones(scratch, 'submodule', '-q', 'add', upstream.root, path);
  gitWithLocalClones(scratch, 'submodule', '-q', 'update', '--init', '--recursive');
  return scratch.commit('Add the submodule');
}

function moveSubmodulesOn(scratch) {
  gitWithLocalClones(scratch, 'submodule', '-q', 'update', '--remote');
  gitWithLocalClones(scratch, 'add', '-A');
  gitWithLocalClones(scratch, 'submodule', '-q', 'update', '--init', '--recursive');
  scratch.commit('Move the submodule on');
}

function started(files) {
  const scratch = project();
  scratch.commit('Start', files);
  return scratch;
}

/**
 * Ways to keep specs in git. Each makes a project whose `specs` have gone from the `old` files to the `changed` ones, and
 * gives the revision from `before` that.
 */
export const LAYOUTS = {
  'in the checkout'(old, changed, test) {
    const scratch = started({ ...below('specs', old), 't/a.t': test });
    scratch.commit('Change', below('specs', changed));
    return { scratch, before: 'HEAD~' };
  },

  'in a folder that has moved'(old, changed, test) {
    const scratch = started({ ...below('design/notes', old), 't/a.t': test });
    scratch.commit('Change', below('design/notes', changed));
    scratch.git('mv', 'design/notes', 'specs');
    scratch.commit('Move');
    return { scratch, before: 'HEAD~2' };
  },

  'in a folder whose move is not staged'(old, changed, test) {
    const scratch = started({ ...below('design', old), 't/a.t': test });
    scratch.shell('mv design specs');
    return { scratch: scratch.write(below('specs', changed)), before: 'HEAD' };
  },

  'in a submodule that is moved on'(old, changed, test) {
    const upstream = started(old);
    const scratch = started({ 't/a.t': test });
    const before = addSubmodule(scratch, upstream, 'specs');
    upstream.commit('Change', changed);
    moveSubmodulesOn(scratch);
    return { scratch, before };
  },

  'in a submodule that has another path now'(old, changed, test) {
    const upstream = started(old);
    const scratch = started({ 't/a.t': test });
    const before = addSubmodule(scratch, upstream, 'design');
    upstream.commit('Change', changed);
    scratch.git('mv', 'design', 'specs');
    moveSubmodulesOn(scratch);
    return { scratch, before };
  },

  'in a nested submodule, behind a link'(old, changed, test) {
    const upstream = started(old);
    const middle = started({ 'README.md': 'Vendored.\n' });
    addSubmodule(middle, upstream, 'inner');
    const scratch = started({ 't/a.t': test });
    symlinkSync('vendor/inner', scratch.path('specs'));
    const before = addSubmodule(scratch, middle, 'vendor');
    upstream.commit('Change', changed);
    moveSubmodulesOn(middle);
    moveSubmodulesOn(scratch);
    return { scratch, before };
  },

  'in a subtree'(old, changed, test) {
    const upstream = started(old);
    const before = upstream.git('rev-parse', 'HEAD').trim();
    upstream.commit('Change', changed);
    const scratch = started({ 't/a.t': test });
    // What `git subtree add` does, which not every git has.
    scratch.git('fetch', '-q', upstream.root);
    scratch.git('merge', '-q', '-s', 'ours', '--no-commit', '--allow-unrelated-histories', 'FETCH_HEAD');
    scratch.git('read-tree', '--prefix=specs/', '-u', 'FETCH_HEAD');
    scratch.commit('Add the subtree');
    return { scratch, before };
  },

  'behind a link for each file'(old, changed, test) {
    const scratch = project({ ...below('texts', old), 't/a.t': test });
    const link = (name) =>
      scratch.has(`specs/${name}`) || symlinkSync(`../texts/${name}`, scratch.path(`specs/${name}`));
    mkdirSync(scratch.path('specs'));
    Object.keys(old).forEach(link);
    scratch.commit('Start');
    Object.keys(changed).forEach(link);
    scratch.commit('Change', below('texts', changed));
    return { scratch, before: 'HEAD~' };
  },

  'in a clone of their own, behind a link'(old, changed, test) {
    const upstream = started(old);
    upstream.commit('Change', changed);
    const scratch = project({ 't/a.t': test });
    symlinkSync(upstream.root, scratch.path('specs'));
    return { scratch, before: 'HEAD~' };
  },
};
