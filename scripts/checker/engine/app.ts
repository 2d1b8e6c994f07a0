// What the walk over an app is given, and what it lists beside its diagnostics.
import type { Launch, Placement } from '../../analysis/launches/launch.ts';
import type { Disk } from '../../analysis/resolve/disk.ts';
import type { Major } from '../../analysis/runtime/features.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import type { Diagnostic, Position } from '../../diagnostics/diagnostic.ts';
import type { Context } from '../rules/context.ts';

export interface Shipping {
  /** The folder of the app's package.json. */
  root: string;
  /** What `process.resourcesPath` gives. */
  resources?: string;
  isPackaged?: boolean;
  /** Packages that are listed, but need not have been installed here. */
  notInstalled?: string[];
  /** For an app that is not packaged yet: what to say of a file that is there now, but will not ship. */
  checkShips?: (file: string, specifier: string, from?: string) => Diagnostic | undefined;
  /** Like `checkShips`, for a file that a package loads. */
  checkShipsForPackage?: (file: string, from: string) => Diagnostic | undefined;
  /** The source of the file that the packager will put at this path, if it copies one there. */
  copiedFrom?: (path: string) => string | undefined;
}

/** A preload may be named with no place, and then has that of its window. */
export interface Named {
  file: string;
  place?: Place;
}

export interface App extends Shipping {
  disk: Disk;
  major: Major;
  /** The whole version, where it is known. */
  version?: string;
  entries: { file: string; place: Place; isLazy?: boolean }[];
  /** False while a build checks main, when preloads and packages are not yet in place. */
  isFullyBuilt?: boolean;
  /** Further files, which the user says that it loads. */
  named?: Named[];
  /** For a file in which the build already knows that nothing is wrong: what it imports. */
  importsIfUnparsed?: (file: string, place: Place) => string[] | undefined;
  /** Undefined for a file that is not to be looked into. */
  authorOf: (file: string) => Context['author'] | undefined;
}

export type Role = Launch['role'] | 'entry';

const ROLES: Partial<Record<Place, Role>> = {
  main: 'entry',
  worker: 'worker',
  utility: 'utility',
  child: 'child',
};

export const roleOf = (place: Place): Role => ROLES[place] ?? 'preload';

/** A load that was not followed, or a file that was not looked into. */
export interface UnfollowedLoad extends Position {
  /** Why, for the summary. */
  what: string;
  /** Set if that is because this package is not installed. */
  missingPackage?: string;
  /** The kind that the user would give with --entry or --preload. Missing for a file that cannot be parsed. */
  role?: Role;
  /** With UNKNOWN for the parts that are not known. */
  path?: string;
  placement?: Placement;
  isOfPackage?: boolean;
  /** Where the file that has the load runs. */
  from?: Place;
}

/** A file that starts a process or a thread, or is a preload. */
export interface Started {
  file: string;
  place: Place;
  how: 'found' | 'named' | 'inferred';
  isUnsettled?: boolean;
}
