// electron-builder, with the app's own configuration read first, and with its hooks left in place.
import {
  type AfterPackContext,
  archFromString,
  type Arch,
  type Configuration,
  type FileSet,
  Packager,
  type PackagerOptions,
  Platform,
} from 'electron-builder';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { packageFolder } from '../lib/project.ts';
import { messageOf, UserError } from '../lib/user-error.ts';
import type { Target } from './targets.ts';

const OFFLINE = /ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ECONNRESET|ETIMEDOUT|ENETUNREACH|fetch failed/;

/** The package that does electron-builder's work. */
export const builderLibrary = (): string =>
  packageFolder('app-builder-lib', packageFolder('electron-builder'));

/** electron-builder.yml, or wherever else the app has it, with the defaults. */
export async function readConfig(): Promise<Configuration> {
  const packager = new Packager({});
  await packager.validateConfig();
  return packager.config;
}

/** The setting that ships these sets as well as what the app's own `files` has. */
export function withFiles(
  own: Configuration,
  ofSystem: Pick<Configuration, 'files'> | null | undefined,
  sets: FileSet[],
): Configuration {
  if (sets.length === 0) return {};
  const listed = [own.files ?? []].flat();
  // The default is everything, but only while there is no list.
  const isDefault = listed.length === 0 && !ofSystem?.files;
  return { files: [...(isDefault ? ['**/*'] : listed), ...sets] };
}

/** `config` is laid over the app's own. With no target, electron-builder makes its default ones. */
export async function runBuilder(
  targets: Target[],
  config: Configuration,
  afterPack: (context: AfterPackContext) => Promise<void>,
): Promise<void> {
  const byArch = new Map<Arch, string[]>();
  for (const { name, arch } of targets)
    byArch.set(archFromString(arch), [...(byArch.get(archFromString(arch)) ?? []), name]);
  const options = { targets: new Map([[Platform.current(), byArch]]), config, publish: 'never' };
  // Only this `build` takes a packager. An `afterPack` in `config` would replace the app's own.
  const { build } = createRequire(join(builderLibrary(), 'package.json'))('.') as {
    build: (options: PackagerOptions, packager: Packager) => Promise<unknown>;
  };
  try {
    await build(options, new Packager(options).onAfterPack(afterPack));
  } catch (error) {
    const [reason] = OFFLINE.exec(messageOf(error)) ?? [];
    if (!reason) throw error;
    throw new UserError(
      `electron-builder could not download the tools for this target, or Electron for it (${reason}).\n` +
        'Set HTTPS_PROXY, or ELECTRON_BUILDER_BINARIES_MIRROR for the tools and ELECTRON_MIRROR for Electron.',
    );
  }
}
