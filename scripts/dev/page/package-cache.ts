// A page's packages are bundled once, and cached in .cache/ for as long as their files stay the same.
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { esbuild } from '../../build/esbuild.ts';
import type { Target } from '../../build/targets.ts';
import { readCache, writeCache } from '../../lib/disk-cache.ts';
import { toolingPath } from '../../lib/own.ts';
import { isOfPackage } from '../../lib/paths.ts';
import { INSTALL_RECORDS } from '../../lib/project.ts';
import { forgetSources } from '../../lib/sources.ts';
import { bundlePackages, type Packages, type UsedExports } from './packages.ts';

interface Entry {
  usedExports: string;
  stamps: [file: string, stamp: string][];
  packages: Packages;
}

interface PackageCache {
  /** The latest bundle, unless one of its files has changed. Call this first in each build. */
  latest: () => Packages | undefined;
  bundleOf: (usedExports: UsedExports) => Promise<Packages>;
}

/** A file's size and ctime. Empty if written after `since`, as the bundle may have the old text. */
function stampOf(file: string, since = Infinity): string {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats && stats.ctimeMs >= since ? '' : `${stats?.size} ${stats?.ctimeMs}`;
}

export function createPackageCache(page: Target, url: string, options: string): PackageCache {
  const name = createHash('sha256').update(url).digest('hex').slice(0, 16);
  const file = `packages/${name}`;
  const settings = JSON.stringify([process.cwd(), esbuild.version, options]);
  let entry = readCache(file, settings) as Entry | undefined;

  return {
    latest() {
      if (entry?.stamps.some(([path, stamp]) => stampOf(path) !== stamp)) entry = undefined;
      return entry?.packages;
    },
    async bundleOf(files) {
      const usedExports = JSON.stringify([...files]);
      if (entry?.usedExports === usedExports) return entry.packages;
      const began = Date.now();
      forgetSources(isOfPackage);
      const packages = await bundlePackages(page, url, files);
      // An install may add a package that now comes first in some lookup, so its records count too.
      const deciding = [...INSTALL_RECORDS, 'package.json', toolingPath('dev/page/packages.ts')];
      const paths = [...deciding, ...files.keys(), ...packages.inputs];
      entry = { usedExports, packages, stamps: paths.map((path) => [path, stampOf(path, began)]) };
      if (!packages.obstacle) writeCache(file, settings, entry);
      return packages;
    },
  };
}
