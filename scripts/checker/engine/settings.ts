// What an app's package.json, or the command line, tells the checks.
import { join, resolve } from 'node:path';
import type { Disk } from '../../analysis/resolve/disk.ts';
import type { PackageJson } from '../../analysis/resolve/node-resolver.ts';
import type { Place } from '../../analysis/runtime/places.ts';
import { matchesGlob } from '../../lib/glob.ts';
import { UserError } from '../../lib/user-error.ts';
import type { Named } from './app.ts';

export const SETTINGS_KEY = 'electron-esm-check';
/** In `ignore`, this stands for a rule. */
export const NOT_FOLLOWED = 'not-followed';

export interface Settings {
  /** Each is `rule` or `rule:file`, with `*` allowed. */
  ignore: string[];
  /** Each is `file` or `file:kind`. */
  entry: string[];
  preload: string[];
  strict: boolean;
}

const KINDS: Record<'entry' | 'preload', Record<string, Place | undefined>> = {
  entry: { '': 'main', main: 'main', worker: 'worker', utility: 'utility', child: 'child' },
  preload: { '': undefined, sandboxed: 'sandboxed preload', unsandboxed: 'preload' },
};

export function settingsIn(manifest: PackageJson, more: Partial<Settings>): Settings {
  const given = (manifest[SETTINGS_KEY] ?? {}) as Record<string, unknown>;
  function listOf(key: 'ignore' | 'entry' | 'preload'): string[] {
    const list: unknown[] = [given[key] ?? []].flat();
    if (list.every((one) => typeof one === 'string')) return [...list, ...(more[key] ?? [])];
    throw new UserError(
      `In package.json, "${SETTINGS_KEY}" must have a list of strings as "${key}".`,
    );
  }
  return {
    ignore: listOf('ignore'),
    entry: listOf('entry'),
    preload: listOf('preload'),
    strict: given.strict === true || more.strict === true,
  };
}

export function namedIn(settings: Settings, root: string, disk: Disk): Named[] {
  return (['entry', 'preload'] as const).flatMap((key) =>
    settings[key].map((text) => {
      const [, name = text, kind = ''] = /^(.{2,}):([a-z]+)$/.exec(text) ?? [];
      if (!Object.hasOwn(KINDS[key], kind))
        throw new UserError(
          `The ${key} ${name} cannot be "${kind}". It can be ${Object.keys(KINDS[key]).slice(1).join(', ')}.`,
        );
      const file = [join(root, name), resolve(name)].find((path) => disk.kindOf(path) === 'file');
      if (!file)
        throw new UserError(`The ${key} ${name} was named, but does not exist in ${root}.`);
      return { file: disk.realPath(file), place: KINDS[key][kind] };
    }),
  );
}

/** `path` starts at the app's root. */
export const isSilenced = ({ ignore }: Settings, rule: string, path: string): boolean =>
  ignore.some((one) => {
    const [name = '', glob = '**'] = one.split(/:(.*)/);
    // Released settings silence a missing export of any module by the other rule's name.
    const isNamed =
      matchesGlob(name, rule) || (rule === 'missing-export' && name === 'commonjs-named-import');
    return isNamed && matchesGlob(glob, path);
  });
