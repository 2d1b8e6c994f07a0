// From one path or specifier to its file, and to what stands in the way.
import { dirname, isAbsolute, join } from 'node:path';
import type { Load } from '../../analysis/loads/load.ts';
import { isAddonPath, lacksItsAddon } from '../../analysis/resolve/addons.ts';
import type { ModuleFiles } from '../../analysis/resolve/exports.ts';
import type { Resolved } from '../../analysis/resolve/node-resolver.ts';
import { similarFileTo } from '../../analysis/resolve/similar-file.ts';
import { isElectron, isNodeModule, isPath } from '../../analysis/runtime/specifiers.ts';
import type { AppScope } from '../../analysis/values/execution-trace.ts';
import { isKnown } from '../../analysis/values/strings.ts';
import { type Diagnostic, diagnostic, WARNING } from '../../diagnostics/diagnostic.ts';
import { packageNameOf } from '../../lib/package-name.ts';
import { pathFrom } from '../../lib/paths.ts';
import type { Context, Unresolved } from '../rules/context.ts';
import type { Shipping, UnfollowedLoad } from './app.ts';
import { askRules } from './run-rules.ts';

export interface Surroundings {
  app: Shipping;
  files: ModuleFiles;
  context: Context;
  /** The file is one that its author is to bundle, so only what a bundle cannot hold counts. */
  isToBeBundled?: boolean;
}

/** A look-up has no other outcome, so each load is either followed or listed. */
export type Lookup = { diagnostics: (Diagnostic | undefined)[]; file?: string } & (
  | { is: 'built in' | 'found' }
  /** Its `file` is the one that was likely meant. */
  | { is: 'missing' }
  | { is: 'unknown'; why: string; missingPackage?: string }
);

export function lookUp(load: Load, specifier: string, around: Surroundings): Lookup {
  const { app, files, context } = around;
  const ofValue = askRules('checkValue', load, specifier);
  if (!isKnown(specifier))
    return { is: 'unknown', diagnostics: [ofValue], why: `${load.kind} is computed` };
  if (specifier.startsWith('data:'))
    return { is: 'unknown', diagnostics: [], why: 'a module is made from a string' };
  const refusal = askRules('checkSpecifier', specifier, context);
  if (isElectron(specifier) || isNodeModule(specifier))
    return { is: 'built in', diagnostics: [refusal] };

  const loader = load.kind === 'require' ? 'require' : 'import';
  const resolved = resolveAsPackaged(specifier, load.from ?? context.source.path, loader, around);
  const { file } = resolved;
  if (refusal)
    return {
      is: file ? 'found' : 'built in',
      diagnostics: around.isToBeBundled ? [] : [refusal],
      file,
    };
  if (!file) {
    const outcome = explainFailure(resolved, around);
    return { ...outcome, diagnostics: [ofValue, ...outcome.diagnostics] };
  }

  const unshipped = checkShips(
    file,
    isPath(specifier) ? specifier : packageNameOf(specifier),
    around,
  );
  const shown = isAbsolute(specifier) ? pathFrom(app.root, specifier) : specifier;
  const link = { ...context, kind: load.kind, node: load.node, specifier: shown, file, files };
  // That the build will not ship a package says it all.
  const mismatch = context.author === 'team' && unshipped ? undefined : askRules('checkLink', link);
  return {
    is: 'found',
    file,
    diagnostics: [ofValue, unshipped, checkAddonIsBuilt(specifier, around), mismatch],
  };
}

export function resolveAsPackaged(
  specifier: string,
  from: string,
  loader: 'import' | 'require',
  { app, files }: Surroundings,
): Resolved {
  const resolved = files.resolver.resolve(specifier, from, loader);
  const origin = resolved.tried && app.copiedFrom?.(resolved.tried);
  const copied = origin ? files.resolver.resolve(origin, from, loader) : undefined;
  return copied?.file ? copied : resolved;
}

export interface Walk extends Surroundings {
  scope?: AppScope;
  /** Notes what could not be followed, with what is known of its path and of where it runs. */
  leave: (
    what: string,
    details?: Pick<UnfollowedLoad, 'path' | 'placement' | 'missingPackage'>,
  ) => void;
}

export function checkShips(
  file: string,
  name: string,
  { app, context }: Surroundings,
): Diagnostic | undefined {
  const from = context.source.path;
  return context.author === 'package'
    ? app.checkShipsForPackage?.(file, from)
    : app.checkShips?.(file, name, from);
}

/** A warning, since a packager may still build it. */
function checkAddonIsBuilt(
  specifier: string,
  { app, files, context }: Surroundings,
): Diagnostic | undefined {
  if (context.author !== 'app' || isPath(specifier)) return undefined;
  const name = packageNameOf(specifier);
  const folder = files.resolver.folderOfPackage(name, dirname(context.source.path));
  return folder && lacksItsAddon(folder, files)
    ? diagnostic('addon-not-built', { name, isPackaged: app.isPackaged }, WARNING)
    : undefined;
}

/** Adds what the app's other files tell of a failure, and asks the rules. */
export function explainFailure(
  { failure, tried, meant }: Resolved,
  { app, files, context }: Surroundings,
  role?: string,
): Lookup {
  const { root, isPackaged, resources } = app;
  const missing = (facts: Omit<Unresolved, 'failure'>, file?: string): Lookup => ({
    is: 'missing',
    diagnostics: [failure && askRules('checkUnresolved', { failure, role, isPackaged, ...facts })],
    file,
  });
  if (tried) {
    if (!isPackaged && resources && tried.startsWith(resources))
      return {
        is: 'unknown',
        diagnostics: [],
        why: 'only the packaged app has its resources folder',
      };
    const { main = '' } = files.disk.kindOf(tried)
      ? files.resolver.scopeOf(join(tried, 'package.json')).manifest
      : {};
    const path = pathFrom(root, join(tried, String(main)));
    const similar = isAddonPath(path) ? undefined : similarFileTo(tried, root, files.disk);
    return missing({ path, similar: similar && pathFrom(root, similar) }, similar);
  }
  if (failure?.kind !== 'no-package') return missing({}, meant);

  const { name, specifier } = failure;
  if (app.notInstalled?.includes(name))
    return {
      is: 'unknown',
      diagnostics: [diagnostic('not-checked', { specifier }, WARNING)],
      why: `"${name}" is not installed`,
      missingPackage: name,
    };
  const { manifest } = files.resolver.scopeOf(
    context.author === 'package' ? context.source.path : `${root}/package.json`,
  );
  const isListed = [manifest.dependencies, manifest.optionalDependencies].some(
    (field) => field instanceof Object && Object.hasOwn(field, name),
  );
  return missing({ isListed });
}
