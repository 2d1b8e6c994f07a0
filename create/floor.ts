import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { aliasesIn } from '../scripts/lib/aliases.ts';
import { cachedPackages } from '../scripts/lib/cache.ts';

/** Main and preload again, with the typings of the oldest supported Electron and of its Node. */
export async function floorProjects(): Promise<string[]> {
  // Not a devDependency: that version's install script would download a binary.
  const modules = join(
    await cachedPackages(['electron@28.3.3', '@types/node@18.19.130']),
    'node_modules',
  );
  const typings = [join(modules, 'electron/electron.d.ts')];
  return ['main', 'preload'].map((folder) => {
    const compilerOptions = {
      typeRoots: [join(modules, '@types')],
      paths: {
        ...aliasesIn([folder]),
        electron: typings,
        'electron/*': typings,
      },
      tsBuildInfoFile: `floor-${folder}.tsbuildinfo`,
    };
    const project = `.cache/tsconfig.floor-${folder}.json`;
    writeFileSync(
      project,
      JSON.stringify({ extends: resolve(folder, 'tsconfig.json'), compilerOptions }),
    );
    return project;
  });
}
