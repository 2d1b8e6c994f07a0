import type { BuildResult } from 'esbuild';
import { filesToCopy, scriptsImportedBy } from '../analysis/project/linked-files.ts';
import { createLocator } from '../analysis/project/locator.ts';
import {
  addressOf,
  readPage,
  servedAt,
  withoutEnding,
  withStylesheet,
} from '../analysis/project/page.ts';
import { checkRules } from '../checker/engine/check-bundle.ts';
import { checkEntry, warnOfWebviews } from '../checker/engine/check-pages.ts';
import type { PageBuild } from '../dev/page/compiler.ts';
import { outputOf, readBytes } from '../lib/sources.ts';
import { compileWithVite } from '../vite/build.ts';
import { createBundler } from './bundle.ts';
import { describeMessage, esbuild, problemsOf } from './esbuild.ts';
import type { Graph } from './graph.ts';
import { createMainCompiler } from './main.ts';
import { publicFiles, type Target, workerOf } from './targets.ts';
import { checkDecoratorMetadata } from './typescript.ts';
import { checkGlobImports, fileOfInput, NEEDS_VITE, onlyViteBuilds } from './vite-syntax.ts';

export { esbuild };

/** Contents by absolute path. */
export type Files = Map<string, Uint8Array>;

export interface Compiled {
  files: Files;
  /** The source files that went into them. */
  inputs: string[];
  /** Each starts with file:line:column. If there are any, `files` is not to be used. */
  problems: string[];
  /** The scripts that a page starts by their URL, which are still to be built. */
  workers?: string[];
  /** Those among them that a page may never start. */
  guessed?: string[];
  /** Main's modules. */
  graph?: Graph;
  /** The folders of `dependencies` that are links to packages under development. */
  linked?: string[];
  /** In watch mode, the pages whose packages stay loaded. */
  pages?: PageBuild[];
}

/** For watch mode, which builds a target again and again. */
export interface Compiler {
  build: (saved: string[]) => Promise<Compiled>;
  /** Compiles only these inputs of `last`, unchecked, and has only their files. Undefined if that will not do. */
  ahead?: (last: Compiled, saved: string[]) => Promise<Compiled | undefined>;
  dispose?: () => Promise<unknown>;
}

/** Builds a target in memory, and checks the loader rules on it. */
export async function compile(
  target: Target,
  bundle = () => bundleOnce(target),
): Promise<Compiled> {
  if (target.folder === 'main') return createMainCompiler(target).build([]);
  if (target.vite) return compileWithVite(target.pages, target.vite);
  try {
    for (const list of Object.values(target.named ?? {}) as Set<string>[]) list.clear();
    const { outputFiles = [], metafile, warnings } = await bundle();
    const bundled = Object.keys(metafile?.inputs ?? {});
    const sources = [...bundled.map(fileOfInput), ...target.pages];
    const problems = metafile ? checkRules(target, metafile) : [];
    problems.push(
      ...checkDecoratorMetadata(bundled, createLocator()),
      ...checkGlobImports(bundled),
    );
    if (problems.length === 0)
      for (const warning of warnings) console.error(`Warning: ${describeMessage(warning)}`);
    const files: Files = new Map(outputFiles.map(({ path, contents }) => [path, contents]));

    const isPage = target.folder === 'renderer';
    const { scripts = [], guessed = [], files: named = [] } = target.named ?? {};
    const isWorker = isPage && target.pages.length === 0;
    const imported = isWorker ? target.entries.flatMap(scriptsImportedBy) : [];
    const copies = [...named, ...imported, ...(isPage ? [] : scripts)].flatMap(filesToCopy);
    for (const path of target.pages) {
      const page = readPage(path);
      const sheet = addressOf(path).replace(/html$/, 'css');
      const hasStyles = files.has(servedAt(sheet));
      if (!hasStyles) files.set(servedAt(sheet), Buffer.of());
      files.set(
        servedAt(addressOf(path)),
        Buffer.from(hasStyles ? withStylesheet(page.html, sheet) : page.html),
      );
      copies.push(...page.files);
      problems.push(...page.problems, ...checkEntry(page, sources));
      for (const file of page.files.filter((one) => NEEDS_VITE.test(one)))
        problems.push(onlyViteBuilds(path, file));
    }
    for (const file of copies)
      files.set(isPage ? servedAt(addressOf(file)) : outputOf(file), readBytes(file));
    if (isPage) warnOfWebviews(sources);
    const inputs = [...sources, ...copies];
    return { files, inputs, problems, workers: isPage ? [...scripts] : [], guessed: [...guessed] };
  } catch (error) {
    return { files: new Map(), inputs: [], problems: problemsOf(error) };
  }
}

async function bundleOnce(target: Target): Promise<BuildResult> {
  const { bundle, dispose } = createBundler(target);
  return bundle().finally(() => void dispose());
}

/** These targets, the workers that they lead to, and renderer/public. */
export async function compileAll(
  targets: Target[],
  compileOne: (target: Target) => Promise<Compiled>,
): Promise<Compiled> {
  const workers = new Set<string>();
  async function withWorkers(target: Target): Promise<Compiled[]> {
    const result = await compileOne(target);
    const fresh = (result.workers ?? []).filter((file) => !workers.has(file) && workers.add(file));
    const ofWorkers = fresh.map(async (file) => {
      const results = await withWorkers(workerOf(target, file));
      const problem = results[0]?.problems[0];
      return problem && result.guessed?.includes(file) ? [copyUnbundled(file, problem)] : results;
    });
    return [result, ...(await Promise.all(ofWorkers)).flat()];
  }
  const built = merge((await Promise.all(targets.map(withWorkers))).flat());
  for (const file of publicFiles()) {
    const [path, contents] = [servedAt(addressOf(file)), readBytes(file)];
    if (built.files.has(path) && built.files.get(path) !== contents)
      built.problems.push(`${file} has the address of a file that the build makes. Rename it.`);
    built.files.set(path, contents);
    built.inputs.push(file);
  }
  return built;
}

function copyUnbundled(file: string, problem: string): Compiled {
  console.error(
    `Warning: ${file} is copied without its imports, which matters only if a page runs it.\n    ${problem.split('\n')[0]}`,
  );
  const place = servedAt(`${withoutEnding(addressOf(file))}.js`);
  return { files: new Map([[place, readBytes(file)]]), inputs: [file], problems: [] };
}

/** A problem in a shared file is found by each target, and reported once. */
export function merge(results: Compiled[]): Compiled {
  const files: Files = new Map();
  for (const result of results)
    for (const [path, contents] of result.files) files.set(path, contents);
  return {
    ...results.find(({ graph }) => graph),
    files,
    inputs: results.flatMap((result) => result.inputs),
    workers: results.flatMap(({ workers = [] }) => workers),
    guessed: results.flatMap(({ guessed = [] }) => guessed),
    pages: results.flatMap(({ pages = [] }) => pages),
    problems: [...new Set(results.flatMap((result) => result.problems))],
  };
}
