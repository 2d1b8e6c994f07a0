import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { createBundler } from '../build/bundle.ts';
import { checkShellExports } from '../build/check-shell.ts';
import { compile, compileAll, type Compiled, type Files } from '../build/compile.ts';
import { loadEnv } from '../build/env.ts';
import type { Graph } from '../build/graph.ts';
import { createMainCompiler } from '../build/main.ts';
import { POSTCSS_CONFIG } from '../build/plugins.ts';
import { forgetSources, isWithin, projectPath } from '../build/sources.ts';
import { findTargets, type Target } from '../build/targets.ts';
import { INSTALLED_OR_MADE } from '../lib/project.ts';
import { UserError } from '../lib/user-error.ts';

export interface Round {
  /** What the build has made. Undefined if there are problems: the last good build stays. */
  files?: Files;
  /** Paths below out/ that differ from the last `files`, or are new. */
  changed: string[];
  problems: string[];
  inputs: string[];
  graph?: Graph;
  /** A saved file of a linked package, which Node has loaded by itself. */
  savedInPackage?: string;
}

interface Kept {
  /** A compiler keeps what it has parsed, but cannot take a new entry or setting. */
  options: string;
  build: (saved: string[]) => Promise<Compiled>;
  dispose?: () => Promise<void>;
  result?: Compiled;
}

// These steer a build without being among its inputs.
const isSetting = (path: string): boolean =>
  /(^|\/)(package|tsconfig[^/]*)\.json$|^\.env|^renderer\/vite\.config\./.test(path) ||
  path === POSTCSS_CONFIG;

/** Returns a function that rebuilds what depends on the given files and folders. */
export function createBuilder(mode: string): (saved?: string[]) => Promise<Round> {
  const kept = new Map<string, Kept>();
  let targets: Target[] | undefined;
  let last: Compiled | undefined;
  let lastGood: Files = new Map();
  let savedInPackage: string | undefined;

  function start(target: Target): Omit<Kept, 'options'> {
    if (target.folder === 'main') return { build: createMainCompiler(target) };
    const { bundle, dispose } = createBundler(target);
    return { build: () => compile(target, bundle), dispose };
  }

  async function update(target: Target, saved: string[], isReshaped: boolean): Promise<Compiled> {
    const options = JSON.stringify(target.options);
    let own = kept.get(target.name);
    // Main's compiler also remembers which files there are.
    if (own?.options !== options || saved.some(isSetting) || (isReshaped && !own.dispose)) {
      await own?.dispose?.();
      own = { options, ...start(target) };
      kept.set(target.name, own);
    }
    if (own.result && !isReshaped && !own.result.inputs.some((input) => saved.includes(input)))
      return own.result;
    return (own.result = await own.build(saved));
  }

  async function round(saved: string[]): Promise<Round> {
    const inputs = new Set(last?.inputs);
    // A file that has come or gone can change what any import means. One that has come and gone,
    // such as an editor's draft, cannot.
    const comesOrGoes = (path: string): boolean =>
      existsSync(path) ? !inputs.has(path) : [...inputs].some((input) => isWithin(input, path));
    const isReshaped =
      !last ||
      last.problems.length > 0 ||
      saved.some((path) => isSetting(path) || comesOrGoes(path));
    forgetSources(saved.some(isSetting) ? undefined : saved);
    savedInPackage ??= saved.find((path) => last?.linked?.some((folder) => isWithin(path, folder)));
    if (!targets || isReshaped || saved.some((path) => /^renderer\/[^/]+\/index\./.test(path)))
      targets = findTargets(loadEnv(mode), true);

    last = await compileAll(targets, (target) => update(target, saved, isReshaped));
    const { files, problems, graph } = last;
    if (problems.length === 0 && graph) problems.push(...checkShellExports(graph));
    if (problems.length > 0)
      return { changed: [], problems, inputs: [...last.inputs, ...problems.flatMap(filesNamedBy)] };
    const result = {
      files,
      changed: differences(lastGood, files),
      problems,
      inputs: last.inputs,
      graph,
      savedInPackage,
    };
    [lastGood, savedInPackage] = [files, undefined];
    return result;
  }

  // For instance a package.json that is half edited. What was saved meanwhile has not been built.
  return (saved = []) =>
    round(saved).catch((error: unknown) => {
      last = undefined;
      return {
        changed: [],
        problems: [error instanceof UserError ? error.message : String(error)],
        inputs: [],
      };
    });
}

/** A build that fails lists no inputs. Its fix may be in the file of a problem, or in one that it misses. */
export function filesNamedBy(problem: string): string[] {
  const [, file] = /^(.+?):\d+:\d+: /.exec(problem) ?? [];
  if (!file || !existsSync(file)) return [];
  const missed = [...problem.matchAll(/"(\.\.?\/[^"]+)"/g)].map(([, specifier = '']) =>
    posix.join(posix.dirname(file), specifier),
  );
  // A mistyped path must not have all that lies around the project watched.
  const isOwn = (path: string): boolean =>
    !path.startsWith('.') && !INSTALLED_OR_MADE.some((folder) => isWithin(path, folder));
  return [file, ...missed.filter(isOwn)];
}

export const isSame = (a: Uint8Array | undefined, b: Uint8Array): boolean =>
  a === b || (a !== undefined && Buffer.compare(a, b) === 0);

function differences(before: Files, after: Files): string[] {
  return [...after]
    .filter(([path, contents]) => !isSame(before.get(path), contents) && !path.endsWith('.map'))
    .map(([path]) => projectPath(path).slice('out/'.length));
}
