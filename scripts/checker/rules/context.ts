// What a rule is told about the code that it checks.
import type { Metafile } from 'esbuild';
import type { Node } from 'oxc-parser';
import type { Reach } from '../../analysis/ast/reach.ts';
import { positionIn, type Source } from '../../analysis/ast/source.ts';
import type { Load } from '../../analysis/loads/load.ts';
import type { Format } from '../../analysis/loads/module-syntax.ts';
import type { Wait } from '../../analysis/loads/top-level-await.ts';
import type { ModuleFiles } from '../../analysis/resolve/exports.ts';
import type { Failure, Resolver } from '../../analysis/resolve/node-resolver.ts';
import type { Major } from '../../analysis/runtime/features.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import type { Diagnostic, Located } from '../../diagnostics/diagnostic.ts';

/** With no diagnostic, there is nothing to report. */
export type Report = (node: Pick<Node, 'start'>, found: Diagnostic | undefined) => void;

export const reportTo =
  (list: Located[], source: Source): Report =>
  (node, found) =>
    void (found && list.push({ ...found, at: positionIn(source, node) }));

export interface Environment {
  place: Place;
  /** Of Electron. */
  major: Major;
  /** The whole version, where it is known. */
  version?: string;
  /** Set for source that this bundler is given. Any other file is checked as Electron loads it. */
  bundler?: 'esbuild' | 'vite';
}

export interface Context extends Environment {
  source: Source;
  /**
   * `team`: source that a team wrote for this place, where whatever would fail is a mistake.
   * `app`: an app's file, which may have packages bundled in. `package`: one that serves many places.
   */
  author: 'team' | 'app' | 'package';
  report: Report;
}

export interface FormatContext extends Context {
  /** What its extension and its package.json make of it. */
  declared: ReturnType<Resolver['formatOf']>;
  /** The first thing in it that only a module may have. */
  moduleSyntax?: Node;
  /** It is a window's own preload, and not a file that one loads. */
  isPreload: boolean;
}

export interface FileContext extends Context {
  /** How it is loaded. A file that fails to load is taken as it is written, so that no fault hides another. */
  format: Format;
  failsToLoad?: boolean;
  /** The CommonJS globals that the bundler or another file gives it. */
  provided: Set<string>;
  /** Set if `ready` waits for it. `awaited` is all that the top levels so far wait for. */
  startUp?: { waits: Wait[]; awaited: Set<Node> };
  /** Set if it is an ES module that is required, or is imported by one. */
  requiredBy?: { load: Load; context: Context; reach: Reach; file: string };
}

/** A load whose file has been found. */
export interface Link
  extends Pick<Load, 'kind' | 'node'>, Pick<Context, 'major' | 'version' | 'author'> {
  specifier: string;
  file: string;
  files: ModuleFiles;
  place?: Place;
}

export type LaunchFailure = { kind: 'relative-preload' } | { kind: 'working-folder' };

/** A load whose file has not been found. All but the failure is known only of a whole app or of main. */
export interface Unresolved {
  failure: (Failure | LaunchFailure) & { specifier: string };
  /** The file that was looked for, and one of nearly that name, from the app's root. */
  path?: string;
  similar?: string;
  /** For a launch, as in "utility process". */
  role?: string;
  /** Its package is among the dependencies. */
  isListed?: boolean;
  isPackaged?: boolean;
}

/** One file of a package that gets bundled. */
export interface PackageFile {
  name: string;
  file: string;
  place: Place;
  imports: Metafile['inputs'][string]['imports'];
}
