import { existsSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { aliasesIn } from '../lib/aliases.ts';
import { cachedPackages } from '../lib/cache.ts';

const FOLDERS = ['main', 'preload', 'scripts/dev/in-main'];

/** What runs in Electron's Node again, with the typings of the oldest supported Electron and of its Node. */
export async function floorProjects(): Promise<string[]> {
  // Not a devDependency: that version's install script would download a binary.
  const modules = join(
    await cachedPackages(['electron@28.3.3', '@types/node@18.19.130']),
    'node_modules',
  );
  const typings = [join(modules, 'electron/electron.d.ts')];
  return FOLDERS.filter((folder) => existsSync(folder)).map((folder) => {
    const compilerOptions = {
      typeRoots: [join(modules, '@types')],
      paths: {
        ...aliasesIn([folder]),
        electron: typings,
        'electron/*': typings,
      },
      tsBuildInfoFile: `floor-${basename(folder)}.tsbuildinfo`,
    };
    const project = `.cache/tsconfig.floor-${basename(folder)}.json`;
    writeFileSync(
      project,
      JSON.stringify({ extends: resolve(folder, 'tsconfig.json'), compilerOptions }),
    );
    return project;
  });
}
