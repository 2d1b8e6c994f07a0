import type { BuildContext } from 'esbuild';
import { relative } from 'node:path';
import { compile, type Compiled, esbuild, type Files, merge } from '../build/compile.ts';
import { loadEnv } from '../build/env.ts';
import { findTargets, type Target } from '../build/targets.ts';

export interface Round {
  /** What out/ should hold now. Undefined if there are problems: the last good build stays. */
  files?: Files;
  /** Paths below out/ that differ from the last `files`, or are new. */
  changed: string[];
  problems: string[];
  inputs: string[];
}

interface Kept {
  /** A context keeps what it has parsed, but cannot take a new entry or setting. */
  options: string;
  context: BuildContext;
  result?: Compiled;
}

const DEV_SCRIPT = '<script type="module" src="/dev.js"></script>';
// These steer a build without being among its inputs.
const SETTINGS = /(^|\/)(package|tsconfig[^/]*)\.json$/;

/** Returns a function that rebuilds what depends on the given files and folders. */
export function createBuilder(mode: string): (saved?: string[]) => Promise<Round> {
  const kept = new Map<string, Kept>();
  let lastGood: Files = new Map();

  async function update(target: Target, saved: string[]): Promise<Compiled> {
    const options = JSON.stringify(target.options);
    let own = kept.get(target.name);
    if (own?.options !== options) {
      await own?.context.dispose();
      own = { options, context: await esbuild.context(target.options) };
      kept.set(target.name, own);
    }
    const { context, result } = own;
    if (result && !isOutdated(result, saved)) return result;
    return (own.result = await compile(target, () => context.rebuild()));
  }

  async function round(saved: string[]): Promise<Round> {
    const targets = findTargets(loadEnv(mode), true);
    const { files, inputs, problems } = merge(
      await Promise.all(targets.map((target) => update(target, saved))),
    );
    if (problems.length > 0) return { changed: [], problems, inputs };

    for (const [path, contents] of files) {
      if (path.endsWith('.html')) files.set(path, withDevScript(contents));
    }
    const changed = differences(lastGood, files);
    lastGood = files;
    return { files, changed, problems, inputs };
  }

  // For instance a package.json that is half edited. What was saved meanwhile has not been built.
  return (saved = []) =>
    round(saved).catch((error: unknown) => {
      for (const own of kept.values()) own.result = undefined;
      return { changed: [], problems: [String(error)], inputs: [] };
    });
}

function isOutdated({ inputs, problems }: Compiled, saved: string[]): boolean {
  const isInput = (path: string): boolean =>
    inputs.some((input) => input === path || input.startsWith(`${path}/`));
  return problems.length > 0 || saved.some((path) => SETTINGS.test(path) || isInput(path));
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
