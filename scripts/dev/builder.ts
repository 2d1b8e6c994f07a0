import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { isRelative } from '../analysis/runtime/specifiers.ts';
import { createBundler } from '../build/bundle.ts';
import { checkShellExports } from '../build/check-shell.ts';
import { compileTarget, compileTargets } from '../build/compile.ts';
import type { Compiled, Compiler } from '../build/compiled.ts';
import { mainCompilerOf } from '../build/main.ts';
import { POSTCSS_CONFIG } from '../build/plugins.ts';
import { findTargets, type Target } from '../build/targets.ts';
import { type Diagnostic, specifierOf } from '../diagnostics/diagnostic.ts';
import { type WithProblems, withProblems } from '../diagnostics/released.ts';
import { diagnosticsOf } from '../diagnostics/terminal.ts';
import { loadEnv } from '../lib/env.ts';
import { isWithin, projectPath } from '../lib/paths.ts';
import { INSTALL_RECORDS, INSTALLED_OR_MADE } from '../lib/project.ts';
import { SHELL_FILES } from '../lib/shell.ts';
import { type Files, forgetSources, isSame } from '../lib/sources.ts';
import { factsOfInstall } from './installed.ts';
import { canKeepPackages, createPageCompiler } from './page/compiler.ts';
import type { CompiledInDev } from './page/page-build.ts';
import type { Round } from './round.ts';
import { planSwap } from './swap-plan.ts';

interface CachedCompiler extends Compiler<CompiledInDev> {
  /** The target's options as JSON. A compiler cannot take a new entry or setting, so it is replaced. */
  options: string;
  result?: CompiledInDev;
  /** What `ahead` has compiled since `result`. */
  early?: CompiledInDev;
}

// Whether a file steers a build without being among its inputs.
const isSetting = (path: string): boolean =>
  /(^|\/)(package|tsconfig[^/]*)\.json$|^\.env|^renderer\/vite\.config\./.test(path) ||
  [POSTCSS_CONFIG, SHELL_FILES.policy, ...INSTALL_RECORDS].includes(path);

interface Builder {
  /** Rebuilds what depends on these files and folders. */
  build: (saved?: string[]) => Promise<Round>;
  /** A quick, unchecked round before `build`, if the save has changed no import or export. */
  ahead: (saved: string[]) => Promise<Round | undefined>;
}

export function createRoundBuilder(mode: string): Builder {
  const compilers = new Map<string, CachedCompiler>();
  let targets: Target[] | undefined;
  let last: Compiled | undefined;
  /** The latest round without problems. */
  let latest: Round | undefined;
  let savedInPackage: string | undefined;

  function start(target: Target): Compiler<CompiledInDev> {
    if (target.folder === 'main') return mainCompilerOf(target);
    if (canKeepPackages(target)) return createPageCompiler(target);
    const { bundle, dispose } = createBundler(target);
    return { build: () => compileTarget(target, bundle), dispose };
  }

  async function update(target: Target, saved: string[], isReshaped: boolean): Promise<Compiled> {
    const options = JSON.stringify(target.options);
    let own = compilers.get(target.name);
    // Main's compiler also remembers which files there are.
    if (own?.options !== options || saved.some(isSetting) || (isReshaped && !own.dispose)) {
      await own?.dispose?.();
      own = { options, ...start(target) };
      compilers.set(target.name, own);
    }
    if (own.result && !isReshaped && !own.result.inputs.some((input) => saved.includes(input)))
      return own.result;
    own.early = undefined;
    return (own.result = await own.build(saved));
  }

  // A build that has failed may have read files that nothing watches.
  const isAllInDoubt = (saved: string[]): boolean =>
    !last || last.errors.length > 0 || saved.some(isSetting);

  // Adding or removing a file can change what any import resolves to. A file that was added and
  // removed again, such as an editor's draft, cannot.
  const comesOrGoes = (path: string): boolean =>
    existsSync(path)
      ? !last?.inputs.includes(path)
      : (last?.inputs.some((input) => isWithin(input, path)) ?? false);

  async function ahead(saved: string[]): Promise<Round | undefined> {
    if (!latest || isAllInDoubt(saved) || saved.some(comesOrGoes)) return undefined;
    const sources = saved.filter((path) => existsSync(path));
    const [user, another] = [...compilers.values()].filter(({ result }) =>
      sources.some((path) => result?.inputs.includes(path)),
    );
    const before = user?.early ?? user?.result;
    if (!user || !before || another) return undefined;
    forgetSources((path) => sources.includes(path));
    const early = await user.ahead?.(before, sources);
    if (!early) return undefined;

    const { page } = early;
    const next = {
      ...latest,
      files: withAll(new Map(latest.files), early.files),
      changed: differences(latest.files, early.files),
      graph: early.graph ?? latest.graph,
      pages: latest.pages?.map((one) => (one.name === page?.name ? page : one)),
      savedInPackage: undefined,
      isAhead: true,
    };
    // Until the rules are checked, the app that is running must stay.
    const plan = planSwap(latest, next);
    if (plan && 'restart' in plan) return undefined;
    user.early = early;
    return (latest = next);
  }

  async function round(saved: string[]): Promise<Round> {
    const isInDoubt = isAllInDoubt(saved);
    const isReshaped = isInDoubt || saved.some(comesOrGoes);
    forgetSources((path) => isInDoubt || saved.some((one) => isWithin(path, one)));
    savedInPackage ??= saved.find((path) => last?.linked?.some((folder) => isWithin(path, folder)));
    if (!targets || isReshaped || saved.some((path) => /^renderer\/[^/]+\/index\./.test(path)))
      targets = findTargets(loadEnv(mode), true);

    last = await compileTargets(targets, (target) => update(target, saved, isReshaped));
    const { files, errors, graph } = last;
    if (errors.length === 0 && graph) errors.push(...checkShellExports(graph));
    if (errors.length > 0)
      return { changed: [], errors, inputs: [...last.inputs, ...errors.flatMap(filesToWatchFor)] };
    latest = {
      files,
      changed: differences(latest?.files, files),
      errors,
      inputs: last.inputs,
      graph,
      pages: targets.flatMap(({ name }) => compilers.get(name)?.result?.page ?? []),
      installed: graph && factsOfInstall(graph),
      savedInPackage,
    };
    savedInPackage = undefined;
    return latest;
  }

  // A round may throw, as for a half-edited package.json. The next one then rebuilds everything.
  const build = (saved: string[] = []): Promise<Round> =>
    round(saved).catch((error: unknown) => {
      last = undefined;
      return {
        changed: [],
        errors: diagnosticsOf(error),
        inputs: [],
      };
    });
  // Whatever has gone wrong, the build that follows will say it.
  return { build, ahead: (saved) => ahead(saved).catch(() => undefined) };
}

/** A failed build lists no inputs, so watch the file of the error and the one that it cannot find. */
export function filesToWatchFor(error: Diagnostic): string[] {
  const [file, specifier] = [error.at?.file, specifierOf(error)];
  if (!file || !existsSync(file)) return [];
  const missed =
    specifier && isRelative(specifier) ? [posix.join(posix.dirname(file), specifier)] : [];
  // A mistyped path must not get the folders around the project watched.
  const isOwn = (path: string): boolean =>
    !path.startsWith('.') && !INSTALLED_OR_MADE.some((folder) => isWithin(path, folder));
  return [file, ...missed.filter(isOwn)];
}

function withAll(files: Files, more: Files): Files {
  for (const file of more) files.set(...file);
  return files;
}

function differences(before: Files | undefined, after: Files): string[] {
  return [...after]
    .filter(([path, contents]) => !isSame(before?.get(path), contents) && !path.endsWith('.map'))
    .map(([path]) => projectPath(path).slice('out/'.length));
}

/** @deprecated Released in 0.1.0, with problems as text. */
export function createBuilder(mode: string): (saved?: string[]) => Promise<WithProblems<Round>> {
  const { build } = createRoundBuilder(mode);
  return (saved) => build(saved).then(withProblems);
}

// Released under this path.
export { isSame } from '../lib/sources.ts';
export type { Round } from './round.ts';
