// A round is what watch mode builds after one save.
import type { Graph } from '../build/graph.ts';
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Files } from '../lib/sources.ts';
import type { PageBuild } from './page/page-build.ts';

export interface Round {
  /** What the build has made. Undefined if there are problems: the last good build stays. */
  files?: Files;
  /** Paths below out/ that differ from the last `files`, or are new. */
  changed: string[];
  errors: Diagnostic[];
  inputs: string[];
  graph?: Graph;
  pages?: PageBuild[];
  /** The fast path: only the saved modules are rebuilt, and the rules are still to be checked. */
  isAhead?: boolean;
  /** A saved file of a linked package, which Node has loaded by itself. */
  savedInPackage?: string;
  installed?: Map<string, string>;
}
