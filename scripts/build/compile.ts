import type { BuildResult } from 'esbuild';
import { filesToCopy, scriptsImportedBy } from '../analysis/project/linked-files.ts';
import { createLocator } from '../analysis/project/locator.ts';
import { servedPathOf, readPage, servedAt, withStylesheet } from '../analysis/project/page.ts';
import { withPreamble } from '../analysis/project/preamble.ts';
import { checkBundle } from '../checker/engine/check-bundle.ts';
import { checkPage, warnOfWebviews } from '../checker/engine/check-pages.ts';
import { diagnostic, type Diagnostic, distinct, WARNING } from '../diagnostics/diagnostic.ts';
import { withErrors, type WithProblems, withProblems } from '../diagnostics/released.ts';
import { warn, warnAndListErrors } from '../diagnostics/terminal.ts';
import { NEEDS_VITE, outputOf, withoutExtension } from '../lib/paths.ts';
import { type Files, readBytes } from '../lib/sources.ts';
import { compileWithVite } from '../vite/build.ts';
import { createBundler } from './bundle.ts';
import type { Compiled } from './compiled.ts';
import { diagnosticOfEsbuild, errorsOfEsbuild } from './esbuild.ts';
import { mainCompilerOf } from './main.ts';
import { publicFiles, type Target, workerOf } from './targets.ts';
import { checkDecoratorMetadata } from './typescript.ts';
import { checkGlobImports, fileOfInput } from './vite-syntax.ts';

/** Builds a target in memory, and checks the loader rules on it. */
export async function compileTarget(
  target: Target,
  bundle = () => bundleOnce(target),
): Promise<Compiled> {
  if (target.folder === 'main') return mainCompilerOf(target).build([]);
  if (target.vite) return compileWithVite(target.pages, target.vite);
  try {
    for (const list of Object.values(target.named ?? {}) as Set<string>[]) list.clear();
    const { outputFiles = [], metafile, warnings } = await bundle();
    const bundled = Object.keys(metafile?.inputs ?? {});
    const sources = [...bundled.map(fileOfInput), ...target.pages];
    const errors = warnAndListErrors(metafile ? checkBundle(target, metafile.inputs) : []);
    errors.push(...checkDecoratorMetadata(bundled, createLocator()), ...checkGlobImports(bundled));
    if (errors.length === 0)
      for (const warning of warnings) warn({ ...diagnosticOfEsbuild(warning), ...WARNING });
    const files: Files = new Map(outputFiles.map(({ path, contents }) => [path, contents]));

    const isPage = target.folder === 'renderer';
    const { scripts = [], guessed = [], files: named = [] } = target.named ?? {};
    const isWorker = isPage && target.pages.length === 0;
    const imported = isWorker ? target.entries.flatMap(scriptsImportedBy) : [];
    const copies = [...named, ...imported, ...(isPage ? [] : scripts)].flatMap(filesToCopy);
    for (const path of target.pages) {
      const page = readPage(path);
      const sheet = servedPathOf(path).replace(/html$/, 'css');
      const hasStyles = files.has(servedAt(sheet));
      if (!hasStyles) files.set(servedAt(sheet), Buffer.of());
      files.set(
        servedAt(servedPathOf(path)),
        Buffer.from(withPreamble(hasStyles ? withStylesheet(page.html, sheet) : page.html)),
      );
      copies.push(...page.files);
      errors.push(...checkPage(path, page, sources));
      for (const file of page.files.filter((one) => NEEDS_VITE.test(one)))
        errors.push(diagnostic('needs-vite', { file }, { at: { file: path } }));
    }
    for (const file of copies)
      files.set(isPage ? servedAt(servedPathOf(file)) : outputOf(file), readBytes(file));
    if (isPage) warnOfWebviews(sources);
    const inputs = [...sources, ...copies];
    return { files, inputs, errors, workers: isPage ? [...scripts] : [], guessed: [...guessed] };
  } catch (error) {
    return { files: new Map(), inputs: [], errors: errorsOfEsbuild(error) };
  }
}

async function bundleOnce(target: Target): Promise<BuildResult> {
  const { bundle, dispose } = createBundler(target);
  return bundle().finally(() => void dispose());
}

/** These targets, the workers that they lead to, and renderer/public. */
export async function compileTargets(
  targets: Target[],
  compileOne: (target: Target) => Promise<Compiled>,
): Promise<Compiled> {
  const workers = new Set<string>();
  async function withWorkers(target: Target): Promise<Compiled[]> {
    const result = await compileOne(target);
    const fresh = (result.workers ?? []).filter((file) => !workers.has(file) && workers.add(file));
    const ofWorkers = fresh.map(async (file) => {
      const results = await withWorkers(workerOf(target, file));
      const problem = results[0]?.errors[0];
      return problem && result.guessed?.includes(file) ? [copyUnbundled(file, problem)] : results;
    });
    return [result, ...(await Promise.all(ofWorkers)).flat()];
  }
  const built = mergeResults((await Promise.all(targets.map(withWorkers))).flat());
  for (const file of publicFiles()) {
    const [path, contents] = [servedAt(servedPathOf(file)), readBytes(file)];
    if (built.files.has(path) && built.files.get(path) !== contents)
      built.errors.push(diagnostic('public-file-shadows', { file }));
    built.files.set(path, contents);
    built.inputs.push(file);
  }
  return built;
}

function copyUnbundled(file: string, cause: Diagnostic): Compiled {
  warn(diagnostic('copied-unbundled', { file }, { ...WARNING, cause }));
  const place = servedAt(`${withoutExtension(servedPathOf(file))}.js`);
  return { files: new Map([[place, readBytes(file)]]), inputs: [file], errors: [] };
}

/** A problem in a shared file is found by each target, and reported once. */
export function mergeResults(results: Compiled[]): Compiled {
  const files: Files = new Map();
  for (const result of results)
    for (const [path, contents] of result.files) files.set(path, contents);
  return {
    ...results.find(({ graph }) => graph),
    files,
    inputs: results.flatMap((result) => result.inputs),
    workers: results.flatMap(({ workers = [] }) => workers),
    guessed: results.flatMap(({ guessed = [] }) => guessed),
    errors: distinct(results.flatMap((result) => result.errors)),
  };
}

type Released = WithProblems<Omit<Compiled, 'errors'>>;

/** @deprecated Released in 0.1.0, with problems as text. */
export const compile = (...args: Parameters<typeof compileTarget>): Promise<Released> =>
  compileTarget(...args).then(withProblems);
/** @deprecated Released in 0.1.0, with problems as text. */
export const merge = (results: Released[]): Released =>
  withProblems(mergeResults(results.map(withErrors)));
/** @deprecated Released in 0.2.0, with problems as text. */
export const compileAll = (
  targets: Target[],
  compileOne: (target: Target) => Promise<Released>,
): Promise<Released> =>
  compileTargets(targets, (target) => compileOne(target).then(withErrors)).then(withProblems);

// Released under this path.
export type { Files } from '../lib/sources.ts';
export type { Compiled } from './compiled.ts';
export { esbuild } from './esbuild.ts';
