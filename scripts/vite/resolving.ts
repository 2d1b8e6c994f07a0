// Where Vite would look for an import in another place than the rest of the build does.
import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import type { Locator } from '../analysis/project/locator.ts';
import { aliasesIn } from '../lib/aliases.ts';
import { isOfPackage } from '../lib/paths.ts';
import { readManifest } from '../lib/project.ts';
import type { PluginContext, Resolved } from './api.ts';

/** Vite's own `tsconfigPaths` leaves out Vue and Svelte files. */
export const followTsconfigPaths = ({ aliasedPathsOf }: Locator): object => ({
  name: 'electron-esm:paths',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^[^./\0]/ },
    async handler(
      this: PluginContext,
      specifier: string,
      importer = '',
      options = {},
    ): Promise<Resolved> {
      if (!isAbsolute(importer) || isOfPackage(importer)) return null;
      const [, name = '', query = ''] = /^([^?]*)(.*)/s.exec(specifier) ?? [];
      for (const path of aliasedPathsOf(name, importer.replace(/\?.*/s, ''))) {
        const found = await this.resolve(path + query, importer, { ...options, skipSelf: true });
        if (found && !/\.d\.ts$/.test(found.id)) return found;
      }
      return null;
    },
  },
});

/** The tsconfig's `name/*` paths as Vite aliases, since imports in a stylesheet pass no plugin. */
export function folderAliases(): Record<string, string> {
  const { dependencies, devDependencies } = readManifest();
  const packages = Object.keys({ ...dependencies, ...devDependencies });
  const aliases = Object.entries(aliasesIn(['renderer'])).flatMap(([pattern, targets]) => {
    const [name, folder] = [pattern, targets.join()].map((one) => /^(.+)[/\\]\*$/.exec(one)?.[1]);
    // An alias has no second place to try, neither another folder nor a package.
    const hasRival = targets.length > 1 || packages.some((one) => one.split('/')[0] === name);
    return name && folder && !hasRival ? [[name, folder]] : [];
  });
  return Object.fromEntries(aliases) as Record<string, string>;
}

interface Config {
  environments: { client: { optimizeDeps: { include?: string[] } } };
}

/** Vite would take renderer/react/ for the package that its React plugin has it bundle. */
export const preferPackagesToPages = {
  name: 'electron-esm:packages-first',
  configResolved({ environments: { client } }: Config): void {
    const { optimizeDeps } = client;
    optimizeDeps.include = optimizeDeps.include?.map((id) => {
      const [name = ''] = id.split('/');
      return existsSync(`renderer/${name}`) ? `${name} > ${id}` : id;
    });
  },
};
