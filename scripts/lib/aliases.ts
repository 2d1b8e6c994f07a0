import { createPathsMatcher, getTsconfig } from 'get-tsconfig';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { SOURCE_FOLDERS } from './project.ts';

/** The `paths` of these folders' tsconfigs, made absolute. */
export function aliasesIn(folders: string[]): Record<string, string[]> {
  const paths: Record<string, string[]> = {};
  for (const folder of folders) {
    const tsconfig = getTsconfig(resolve(folder, 'file'));
    const matcher = tsconfig && createPathsMatcher(tsconfig);
    for (const alias of Object.keys(tsconfig?.config.compilerOptions?.paths ?? {}))
      paths[alias] = [...(paths[alias] ?? []), ...(matcher?.(alias) ?? [])];
  }
  return paths;
}

/** For knip and tsx, which read one tsconfig, while each folder may have aliases of its own. */
export function tsconfigWithAllAliases(
  name = 'aliases',
  { compilerOptions = {}, include }: { compilerOptions?: object; include?: string[] } = {},
): string {
  const file = resolve(`.cache/tsconfig.${name}.json`);
  const paths = aliasesIn([...SOURCE_FOLDERS, 'web', 'test']);
  const scope = include ? { include } : { files: [] };
  mkdirSync('.cache', { recursive: true });
  writeFileSync(file, JSON.stringify({ compilerOptions: { ...compilerOptions, paths }, ...scope }));
  return file;
}
