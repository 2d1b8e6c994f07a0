import { type AfterPackContext, Arch, build, type Configuration, Platform } from 'electron-builder';
import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildApp } from './build/production.ts';
import { ensureBinary, pinnedVersion } from './electron/binary.ts';
import { messageOf, UserError } from './lib/user-error.ts';
import { objectionTo } from './package/folder.ts';
import { verifyPackage } from './package/verify.ts';

const { values: flags, positionals: targets } = parseArgs({
  allowPositionals: true,
  options: {
    dir: { type: 'boolean' },
    'allow-fallback': { type: 'boolean' },
    mode: { type: 'string' },
    output: { type: 'string' },
  },
});

const folder = resolve(flags.output ?? '.');
const objection = objectionTo(folder, process.platform);
if (objection)
  throw new UserError(`Cannot package in ${folder}: ${objection}. Rename or move the folder.`);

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
  ...(binary.source === 'official' ? {} : { electronDist: binary.folder }),
  electronVersion: binary.version,
  ...(flags.output && { directories: { output: flags.output } }),
  afterPack,
};

try {
  await build({
    // With no name, the targets and their architectures are those in electron-builder.yml.
    targets: Platform.current().createTarget(
      flags.dir ? 'dir' : targets.length > 0 ? targets : undefined,
    ),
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

async function afterPack({ appOutDir, arch, packager }: AfterPackContext): Promise<void> {
  const resources = packager.getResourcesDir(appOutDir);
  // A copied runtime brings the app that runs any script it is given.
  await rm(join(resources, 'default_app.asar'), { force: true });
  const fuses = packager.config.electronFuses;
  // Electron 28 has no such fuse.
  if (parseInt(binary.version) < 29) delete fuses?.grantFileProtocolExtraPrivileges;
  const hasFilePrivileges = fuses?.grantFileProtocolExtraPrivileges !== false;
  verifyPackage(resources, binary, Arch[arch] === process.arch, hasFilePrivileges);
}
