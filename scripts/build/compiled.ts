// What a build of one target gives.
import type { Diagnostic } from '../diagnostics/diagnostic.ts';
import type { Files } from '../lib/sources.ts';
import type { Graph } from './graph.ts';

export interface Compiled {
  files: Files;
  /** The source files that went into them. */
  inputs: string[];
  /** If there are any, `files` is not to be used. Warnings have been printed. */
  errors: Diagnostic[];
  /** The scripts that a page starts by their URL, which are still to be built. */
  workers?: string[];
  /** The `workers` that a page may never start. */
  guessed?: string[];
  /** Main's modules. */
  graph?: Graph;
  /** The folders of `dependencies` that are links to packages under development. */
  linked?: string[];
}

/** Builds one target repeatedly, for watch mode. */
export interface Compiler<Result extends Compiled = Compiled> {
  build: (saved: string[]) => Promise<Result>;
  /** The fast path: compiles only the saved files, with no checks. Undefined if that will not do. */
  ahead?: (last: Result, saved: string[]) => Promise<Result | undefined>;
  dispose?: () => Promise<unknown>;
}
