import type { Metafile } from 'esbuild';
import type { Reach } from '../../analysis/ast/reach.ts';
import type { Launch } from '../../analysis/launches/launch.ts';
import type { Load } from '../../analysis/loads/load.ts';
import type { MissingName } from '../../analysis/loads/missing-names.ts';
import type { Diagnostic, Located } from '../../diagnostics/diagnostic.ts';
import type {
  Context,
  FileContext,
  FormatContext,
  Link,
  PackageFile,
  Environment,
  Unresolved,
} from './context.ts';

type Found = Diagnostic | undefined;

/** A rule has the hooks that it needs. Each driver calls those that it has the facts for. */
interface Hooks {
  /** For the table in docs/esm-rules.md. */
  finds: string;
  caughtBy: ('build' | 'checker')[];
  /** Whether it holds depends on where the file is started, so its diagnostics name that place. */
  dependsOnLaunch?: boolean;
  /** The same for all diagnostics that one change would fix. By default, for those that say the same of one file. */
  causeOf?: (found: Located) => unknown;
  /** The same for diagnostics that, once there are several, point to one setting of a compiler or a packager. */
  settingOf?: (found: Located) => string | false;

  /** Runs before all others. Returns true if the file fails to load in its format. */
  checkFormat?: (file: FormatContext) => boolean;
  checkBundle?: (entry: string, graph: Metafile['inputs']) => Located[];
  checkPackageFile?: (file: PackageFile) => Found;

  /** For one of the project's files that imports another. */
  checkEdge?: (from: string, to: string) => Found;
  /** For a module that is left for the loader to resolve. */
  checkSpecifier?: (specifier: string, environment: Environment) => Found;
  checkElectronImport?: (name: string, environment: Environment) => Found;
  /** For each value that the specifier or the path of a load can have. */
  checkValue?: (load: Load | Launch, value: string) => Found;
  checkLink?: (link: Link) => Found;
  checkUnresolved?: (load: Unresolved) => Found;
  checkMissingName?: (missing: MissingName) => Found;
  /** For a call of `require` in a module that has none. */
  checkMissingRequire?: (context: Context, load: Load) => void;
}

/** Text without which a file cannot break the rule in that environment. The build parses no file that has no trigger. */
export type Trigger = (environment: Pick<Environment, 'place' | 'bundler'>) => RegExp | false;

/** These read a syntax tree, so a rule that has one must have a trigger, or the build would never run it. */
interface TreeHooks {
  checkFile?: (file: FileContext) => void;
  /** Runs once all files have been checked. */
  checkApp?: (files: { context: Context; reach: Reach }[]) => void;
}

export type Rule = Hooks &
  ((TreeHooks & { trigger: Trigger }) | { [Name in keyof TreeHooks | 'trigger']?: undefined });
