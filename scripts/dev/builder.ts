import type { BuildContext } from 'esbuild';
import { relative } from 'node:path';
import { compile, type Compiled, esbuild, type Files } from '../build/compile.ts';
import { loadEnv } from '../build/env.ts';
import { findTargets, type Target } from '../build/targets.ts';
import { PROCESS_FOLDERS } from '../lib/project.ts';

export interface Round {
  /** What out/ should hold now. Undefined if there are problems: the last good build stays. */
  files?: Files;
  /** Paths below out/ that differ from the last `files`. */
  changed: string[];
  problems: string[];
}

const DEV_SCRIPT = '<script type="module" src="/dev.js"></script>';

/** Returns a function that rebuilds what depends on the given folders, or everything. */
export function createBuilder(mode: string): (folders?: Set<string>) => Promise<Round> {
  const contexts = new Map<string, { key: string; context: BuildContext }>();
  const results = new Map<string, Compiled>();
  let lastGood: Files = new Map();

  async function rebuild(target: Target): Promise<void> {
    // A context keeps what it has parsed, but cannot take a new entry or setting.
    const key = JSON.stringify(target.options);
    let kept = contexts.get(target.folder);
    if (kept?.key !== key) {
      await kept?.context.dispose();
      kept = { key, context: await esbuild.context(target.options) };
      contexts.set(target.folder, kept);
    }
    const { context } = kept;
    results.set(target.folder, await compile(target, () => context.rebuild()));
  }

  async function round(folders = new Set(['shared'])): Promise<Round> {
    const targets = findTargets(loadEnv(mode), true);
    const affectsAll = [...folders].some((folder) => !PROCESS_FOLDERS.includes(folder));
    const isDue = ({ folder }: Target): boolean =>
      affectsAll || folders.has(folder) || results.get(folder)?.problems.length !== 0;
    await Promise.all(targets.filter(isDue).map(rebuild));

    const problems = [...new Set([...results.values()].flatMap((result) => result.problems))];
    if (problems.length > 0) return { changed: [], problems };

    const files = new Map([...results.values()].flatMap((result) => [...result.files]));
    for (const [path, contents] of files) {
      if (path.endsWith('.html')) files.set(path, withDevScript(contents));
    }
    const changed = differences(lastGood, files);
    lastGood = files;
    return { files, changed, problems };
  }

  // For instance a package.json that is half edited.
  return (folders) =>
    round(folders).catch((error: unknown) => {
      results.clear();
      return { changed: [], problems: [String(error)] };
    });
}

function withDevScript(page: Uint8Array): Uint8Array {
  const html = Buffer.from(page).toString();
  return Buffer.from(html.replace(/<script\b|<\/head>|$/, `${DEV_SCRIPT}$&`));
}

function differences(before: Files, after: Files): string[] {
  const isSame = ([path, contents]: [string, Uint8Array]): boolean =>
    Buffer.compare(before.get(path) ?? Buffer.of(), contents) === 0;
  return [...after]
    .filter((file) => !file[0].endsWith('.map') && !isSame(file))
    .map(([path]) => relative('out', path).replaceAll('\\', '/'));
}
