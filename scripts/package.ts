import { type AfterPackContext, Arch, type Configuration, Platform } from 'electron-builder';
import { mkdtempSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeCopyOfSources } from './build/prelink.ts';
import { buildForPackaging } from './build/production.ts';
import { ensureBinary, pinnedVersion } from './electron/binary.ts';
import { officialChecksums, proxySettings } from './electron/official.ts';
import { remove } from './lib/remove.js';
import { UserError } from './lib/user-error.ts';
import { readConfig, runBuilder, withFiles } from './package/builder.ts';
import { objectionTo } from './package/folder.ts';
import { generatedFileSets } from './package/generated-folders.ts';
import { prepareIcons } from './package/icons.ts';
import { objectionToName } from './package/name.ts';
import { withProgress } from './package/progress.ts';
import { rpmSettings } from './package/rpm.ts';
import { chooseTargets, inRuns, type Target } from './package/targets.ts';
import {
  declareModules,
  rootFileSets,
  unpackSettings,
  withoutExtraResources,
} from './package/unpack.ts';
import { verifyPackage } from './package/verify.ts';

const { values: flags, positionals: names } = parseArgs({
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

const built = await buildForPackaging(flags.mode);

Object.assign(process.env, proxySettings());
const scratch = mkdtempSync(join(tmpdir(), 'package-'));
process.on('exit', () => remove(scratch));

const own = await readConfig();
// Such a hook may rewrite main's files, as an obfuscator does, and the copy would have the old text.
const hooks = [own.beforePack, own.beforeBuild, own.afterExtract, own.afterPack, own.afterSign];
if (!hooks.some(Boolean)) writeCopyOfSources(built.files);
const ofSystem = own[Platform.current().buildConfigurationKey as 'linux' | 'mac' | 'win'];
const unpacked = withoutExtraResources(built.unpacked, [own, ofSystem]);
const targets = flags.dir ? chooseTargets(['dir'], null) : chooseTargets(names, ofSystem?.target);
const icons = process.platform === 'linux' ? prepareIcons(own, scratch) : {};
const config: Configuration = {
  ...sourceOfElectron(),
  electronVersion: binary.version,
  ...unpackSettings(own, unpacked, built.files),
  ...withFiles(own, ofSystem, [
    ...rootFileSets(unpacked),
    ...generatedFileSets(parseInt(binary.version) || undefined),
  ]),
  ...(flags.output && { directories: { output: flags.output } }),
  ...(icons.set && { linux: { icon: icons.set } }),
  ...(targets.some(({ name }) => name === 'rpm') && rpmSettings(own, scratch)),
};
for (const run of inRuns(targets, process.platform)) await make(run);

function sourceOfElectron(): Configuration {
  if (binary.source !== 'official') return { electronDist: binary.folder };
  // electron-builder takes the same download from Electron's cache. Without the checksums it would
  // fetch them at every run, and so fail where there is no network.
  const checksums = own.electronDownload ? undefined : officialChecksums();
  return checksums ? { electronDownload: { checksums } } : {};
}

async function make(run: Target[]): Promise<void> {
  // At its usual level a tar.gz takes about eight minutes. This level takes seconds, for 6% more bytes.
  const isHurried =
    run[0]?.name === 'tar.gz' &&
    (own.compression ?? 'normal') === 'normal' &&
    !process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL;
  if (isHurried) process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL = '3';
  const output = flags.output ?? own.directories?.output ?? 'dist';
  await withProgress(output, runBuilder(run, structuredClone(config), afterPack));
  if (isHurried) delete process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL;
}

async function afterPack({ appOutDir, arch, packager }: AfterPackContext): Promise<void> {
  const wrongName = objectionToName(packager.appInfo, process.platform);
  if (wrongName) throw new UserError(wrongName);
  const resources = packager.getResourcesDir(appOutDir);
  // For main/windows/options.ts.
  if (icons.ofWindows) await writeFile(join(resources, 'window-icon.png'), icons.ofWindows);
  if (unpacked.hasScripts) declareModules(resources);
  // A copied runtime brings the app that runs any script it is given.
  await rm(join(resources, 'default_app.asar'), { force: true });
  const fuses = packager.config.electronFuses;
  // Electron 28 has no such fuse.
  if (parseInt(binary.version) < 29) delete fuses?.grantFileProtocolExtraPrivileges;
  const hasFilePrivileges = fuses?.grantFileProtocolExtraPrivileges !== false;
  const canRun = Arch[arch] === process.arch;
  verifyPackage(resources, binary, canRun, hasFilePrivileges, fuses?.runAsNode !== false);
}
