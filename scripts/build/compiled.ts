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
  /** Those among them that a page may never start. */
  guessed?: string[];
  /** Main's modules. */
  graph?: Graph;
  /** The folders of `dependencies` that are links to packages under development. */
  linked?: string[];
}

/** For watch mode, which builds a target again and again. */
export interface Compiler<Result extends Compiled = Compiled> {
  build: (saved: string[]) => Promise<Result>;
  /** Compiles only these inputs of `last`, unchecked, and has only their files. Undefined if that will not do. */
  ahead?: (last: Result, saved: string[]) => Promise<Result | undefined>;
  dispose?: () => Promise<unknown>;
}
