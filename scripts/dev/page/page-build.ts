// A page as watch mode has built it.
import type { Metafile } from 'esbuild';
import type { Compiled } from '../../build/compiled.ts';
import type { Files } from '../../lib/sources.ts';

export interface PageBuild {
  /** The page's folder in renderer/. */
  name: string;
  entry: string;
  /** Changes whenever any of the page's code does. */
  version: number;
  graph: Metafile['inputs'];
  /** The contents of the page's own inputs, by path. */
  sources: Map<string, Buffer>;
  /** A digest of the bundle of its packages. */
  packages: string;
  /** What is built into every module, such as the values of .env. */
  settings: string;
  /** Bundles only these of its modules, for a page that has the others. */
  patch: (modules: Set<string>) => Promise<Patch>;
}

export interface Patch {
  url: string;
  files: Files;
}

export interface CompiledInDev extends Compiled {
  /** Set for a page whose packages stay loaded. */
  page?: PageBuild;
}
