// What a loaded file inherits from the one that loads it.
import type { Node } from 'oxc-parser';
import { type Reach, weaker } from '../../analysis/ast/reach.ts';
import { positionIn } from '../../analysis/ast/source.ts';
import type { Load } from '../../analysis/loads/load.ts';
import type { Format } from '../../analysis/loads/module-syntax.ts';
import { isModule } from '../../analysis/resolve/exports.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import type { Diagnostic, Located, Related } from '../../diagnostics/diagnostic.ts';
import type { Context, FileContext } from '../rules/context.ts';
import type { App } from './app.ts';
import { isData, type Reader } from './reader.ts';

/** One visit of a file that has been inspected. */
export interface Site {
  visit: Visit;
  context: Context;
  format: Format;
}

const isOptionalFor = ({ visit, context }: Site, { reach, isOptional }: Next): boolean =>
  visit.isOptional || isOptional || (context.author === 'package' && reach !== 'always');

export function imported(
  load: Load,
  site: Site,
  next: Next,
  { app, reader, shared }: { app: App; reader: Reader; shared: Shared },
): Visit {
  const { visit, context, format } = site;
  const { file, reach } = next;
  const author = app.authorOf(file);
  // That the sandbox cannot load a package has been said, and says it all.
  const isIntoSandbox = visit.place === 'sandboxed preload' && author === 'package';
  const isRequiredModule =
    load.kind === 'require' &&
    author &&
    !isData(file) &&
    !reader.obstacleIn?.(file) &&
    isModule(file, reader.disk, reader.resolver);
  const isNeeded = reach !== 'caught' && (context.author !== 'package' || reach === 'always');
  const own = isNeeded ? { load, context, reach, file } : undefined;
  const inherited = load.kind === 'import' ? visit.requiredBy : undefined;
  return {
    file,
    place: visit.place,
    reach: weaker(visit.reach, reach),
    atStartUp:
      format === 'module' &&
      visit.atStartUp &&
      (load.kind === 'import' || shared.awaited.has(load.node)),
    isOptional: isIntoSandbox || isOptionalFor(site, next),
    isForDevelopment: visit.isForDevelopment || next.isForDevelopment,
    importer: visit,
    launch: visit.launch,
    requiredBy: isRequiredModule ? own : inherited,
  };
}

export function launched({ node }: Load, site: Site, next: Next, place: Place): Visit {
  const kind = place.endsWith('preload') ? 'preload' : 'launch';
  return {
    file: next.file,
    place,
    reach: weaker(site.visit.reach, next.reach),
    isOptional: isOptionalFor(site, next),
    isForDevelopment: site.visit.isForDevelopment,
    launch: { kind, at: positionIn(site.context.source, node) },
  };
}

export interface Visit {
  file: string;
  place: Place;
  /** How sure it is that this file is loaded. */
  reach: Reach;
  /** Electron holds `ready` back until this file has been evaluated. */
  atStartUp?: boolean;
  isPreload?: boolean;
  /** A package loads it only if it needs to, and knows best when that is. */
  isOptional?: boolean;
  /** The packaged app never loads it. */
  isForDevelopment?: boolean;
  importer?: Visit;
  /** Where its process or thread is started. */
  launch?: Related;
  requiredBy?: FileContext['requiredBy'];
}

/** What the files of an app learn of each other. */
export interface Shared {
  diagnostics: Located[];
  /** The CommonJS globals that some file sets. */
  provided: Set<string>;
  awaited: Set<Node>;
  checked: { context: Context; reach: Reach }[];
}

export interface Next {
  file: string;
  reach: Reach;
  isForDevelopment?: boolean;
  /** For a launch. */
  place?: Place;
  /** It is loaded under a condition and would fail, so the app does not count on it. */
  isOptional?: boolean;
  /** It is a preload that may or may not run in the sandbox. */
  isUnsettled?: boolean;
}

/** What only development loads need not ship. */
export const isAboutShipping = ({ rule }: Diagnostic): boolean =>
  rule === 'missing-file' || rule === 'missing-dependency';
