import type { Scan } from '../../scan/scan.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import type { Manifest } from './manifests.ts';

/** The test files that results are placed in. Both maps are by file. */
export interface Suite {
  workspace: Workspace;
  scans: Map<string, Scan>;
  manifests: Map<string, Manifest>;
}
