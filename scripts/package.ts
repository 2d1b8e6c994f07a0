import { type AfterPackContext, build, type Configuration, Platform } from 'electron-builder';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../shared/errors.ts';
import { buildApp } from './build/production.ts';
import { ensureBinary, pinnedVersion } from './electron/binary.ts';
import { UserError } from './lib/user-error.ts';

const { values: flags, positionals: targets } = parseArgs({
  allowPositionals: true,
  options: {
    dir: { type: 'boolean' },
    'allow-fallback': { type: 'boolean' },
    mode: { type: 'string' },
  },
});

const binary = await ensureBinary();
const isPinned = binary.source !== 'fallback' && binary.version === pinnedVersion();
if (!isPinned && !flags.dir && !flags['allow-fallback']) {
  throw new UserError(
    `Refusing to build a distributable on Electron ${binary.version} (${binary.source}), which is not the official ${pinnedVersion()}.\n` +
      'Use --dir for an unpacked app to try, or --allow-fallback if you mean it.',
  );
}

await buildApp(flags.mode);

const config: Configuration = {
  // For the official version, electron-builder takes the same download from Electron's cache.
  ...(binary.source === 'official'
    ? {}
    : { electronDist: binary.folder, electronVersion: binary.version }),
  afterPack: removeDefaultApp,
};

try {
  await build({
    targets: Platform.current().createTarget(flags.dir ? 'dir' : targets),
    config,
    publish: 'never',
  });
} catch (error) {
  const offline =
    /ENOTFOUND|EAI_AGAIN|ECONNREFUSED|ECONNRESET|ETIMEDOUT|ENETUNREACH|fetch failed/.exec(
      messageOf(error),
    );
  if (!offline) throw error;
  throw new UserError(
    `electron-builder could not download the tools for this target (${offline[0]}).\n` +
      'Set ELECTRON_BUILDER_BINARIES_MIRROR, or use --dir, which needs none.',
  );
}

/** A copied runtime brings the app that runs any script it is given. */
function removeDefaultApp({ appOutDir, packager }: AfterPackContext): Promise<void> {
  return rm(join(packager.getResourcesDir(appOutDir), 'default_app.asar'), { force: true });
}
