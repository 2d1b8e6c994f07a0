// What is installed. Watch mode does not watch node_modules, but what an install writes.
import { watchFile } from 'node:fs';
import type { Graph } from '../build/graph.ts';
import { packageNameOf } from '../lib/package-name.ts';
import { INSTALL_RECORDS, packageFolder, readManifest } from '../lib/project.ts';

/** Polls the files that an install writes, since `npm ci` would remove a watched node_modules. */
export function watchInstalls(onChange: (path: string) => void): void {
  for (const path of INSTALL_RECORDS)
    watchFile(path, { interval: 250, persistent: false }, (now, before) => {
      if (now.mtimeMs !== 0 && now.mtimeMs !== before.mtimeMs) onChange(path);
    });
}

export function appIdentity(): string {
  try {
    const { name, productName, version } = readManifest();
    return [name, productName, version].join();
  } catch {
    return ''; // It is half edited, which the build reports.
  }
}

/**
 * What Electron and Node read once, and the build does not: the app's name and version, and the
 * version of each package that main loads from node_modules. The keys are worded for messages.
 */
export function factsOfInstall({ modules }: Graph): Map<string, string> {
  const facts = new Map([["the app's name or version", appIdentity()]]);
  const seen = new Set<string>();
  function versionsOf(name: string, from: string): string[] {
    try {
      const folder = packageFolder(name, from);
      if (seen.has(folder)) return [];
      seen.add(folder);
      const { version: own, dependencies = {} } = readManifest(folder);
      return [
        `${name}@${own}`,
        ...Object.keys(dependencies).flatMap((one) => versionsOf(one, folder)),
      ];
    } catch {
      return []; // It is optional, or the build says what is wrong with it.
    }
  }
  for (const { externals } of modules.values())
    for (const name of externals.map(packageNameOf)) {
      const what = `the package "${name}"`;
      seen.clear();
      if (!facts.has(what)) facts.set(what, versionsOf(name, '.').join());
    }
  return facts;
}
