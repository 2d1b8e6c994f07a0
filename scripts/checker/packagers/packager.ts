// What a packager's settings say of the app that it will make.
import type { Diagnostic } from '../../diagnostics/diagnostic.ts';

export interface Packager {
  /** The file that has its settings, from the project's folder. */
  file: string;
  /** The folder of the app's package.json. */
  root: string;
  /** The fields that it overrides in that package.json. */
  metadata?: Record<string, unknown>;
  electronVersion?: string;
  /** It ships the dependencies and no other packages, with no code of the project's that could add any. */
  shipsOnlyDependencies: boolean;
  /** What could not be read. */
  note?: string;
  /** Paths start at `root`, with forward slashes. An `importer` needs the file where it lies now. */
  checkFile?: (path: string, importer?: string) => Diagnostic | undefined;
  checkPackage?: (name: string, path: string) => Diagnostic | undefined;
  /** For a file that a package loads. */
  checkPartOfPackage?: (path: string, importer: string) => Diagnostic | undefined;
  /** Where a file of the packaged app comes from, if that is another path. */
  originInApp?: (path: string) => string | undefined;
  /** For a path that starts at the resources folder. */
  originInResources?: (path: string) => string | undefined;
}
