// Has electron-builder put the files that other programs need beside the asar.
import type { Configuration, FileSet } from 'electron-builder';
import { existsSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { withDependencies } from '../analysis/project/dependencies.ts';
import { realDisk } from '../analysis/resolve/disk.ts';
import { createResolver } from '../analysis/resolve/node-resolver.ts';
import type { Unpacked } from '../build/unpacked.ts';
import { matchesGlob } from '../lib/glob.ts';
import { addTo } from '../lib/graph.ts';
import { projectPath } from '../lib/paths.ts';
import type { Files } from '../lib/sources.ts';

/** electron-builder takes a backslash for a slash, so a glob's sign is matched and not escaped. */
const globOf = (path: string): string => path.replace(/[*?[\]{}()!#$\\]/g, '?');

const foldersAbove = (path: string): string[] =>
  [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index));

/** The app's own `asarUnpack`, and ours. A pattern of the app's with `!` holds for ours too. */
export function unpackSettings(
  own: Configuration,
  unpacked: Unpacked,
  built: Files,
): Configuration {
  if (unpacked.files.length === 0) return {};
  const patterns = [own.asarUnpack ?? []].flat();
  const isKeptIn = (file: string): boolean =>
    patterns.some((one) => one.startsWith('!') && matchesGlob(one.slice(1), file));
  const files = new Set(unpacked.files.filter((file) => !isKeptIn(file)));
  // Each pattern is tried on each file, so a whole folder gets only one.
  const packed = [...built.keys()].map(projectPath).filter((file) => !files.has(file));
  const mixed = new Set(packed.flatMap(foldersAbove));
  const ours = [...files].map((file) => {
    const whole = file.startsWith('out/') && foldersAbove(file).find((one) => !mixed.has(one));
    return whole ? `${globOf(whole)}/**` : globOf(file);
  });
  const packages = withDependencies(unpacked.packages, createResolver(realDisk())).values();
  const ofPackages = [...packages].map((name) => `**/node_modules/${name}/**`);
  return { asarUnpack: [...new Set([...patterns, ...ours, ...ofPackages])] };
}

/** Less what `extraResources` ships, which a packaged app looks for in `process.resourcesPath`. */
export function withoutExtraResources(
  unpacked: Unpacked,
  settings: (Pick<Configuration, 'extraResources'> | null | undefined)[],
): Unpacked {
  const patterns = settings.flatMap((one) => one?.extraResources ?? []).flatMap(patternsOf);
  const isShipped = (file: string): boolean =>
    !file.startsWith('out/') && patterns.some((pattern) => matchesGlob(pattern, file));
  return { ...unpacked, files: unpacked.files.filter((file) => !isShipped(file)) };
}

const patternsOf = (entry: string | FileSet): string[] =>
  typeof entry === 'string'
    ? [entry]
    : [entry.filter ?? '**'].flat().map((filter) => posix.join(entry.from ?? '.', filter));

/** The files that the build has not copied, since main looks for them in the project's root. */
export function rootFileSets({ files }: Unpacked): FileSet[] {
  const byFolder = new Map<string, string[]>();
  for (const file of files.filter((path) => !path.startsWith('out/')))
    addTo(byFolder, posix.dirname(file), globOf(posix.basename(file)));
  return [...byFolder].map(([folder, filter]) => ({ from: folder, to: folder, filter }));
}

/** Tells Node the format of unpacked scripts. The app's own package.json stays in the asar. */
export function declareModules(resources: string): void {
  const folder = join(resources, 'app.asar.unpacked');
  if (existsSync(folder) && !existsSync(join(folder, 'package.json')))
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }\n');
}
