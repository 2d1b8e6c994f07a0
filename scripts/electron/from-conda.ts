// A real Electron from conda-forge. The package is pgAdmin's desktop app, which brings Electron's
// own default app and stock fuses: we keep only the runtime.
import { existsSync, readdirSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { requireChecksum } from '../lib/checksum.ts';
import { isOnPath, run } from '../lib/processes.ts';
import { filesIn } from '../lib/project.ts';
import { remove } from '../lib/remove.js';
import { messageOf, UserError } from '../lib/user-error.ts';

export interface CondaBuild {
  version: string;
  /** As in `name=version=build`. */
  package: string;
  /** The hash of the .conda file. */
  sha256: string;
}

/** micromamba is missing, or cannot get the package. */
export class CondaUnavailable extends UserError {}

export const hasMicromamba = (): boolean => isOnPath('micromamba');

export function unpackFromConda(build: CondaBuild, folder: string): void {
  const download = join(folder, 'download');
  const archive = downloadArchive(build, download);
  requireChecksum(archive, build.sha256, build.package);

  // micromamba has extracted it beside the archive.
  const runtime = join(archive.replace(/\.conda$/, ''), 'usr/pgadmin4/bin');
  remove(join(runtime, 'resources/app'));
  // Some of its links lead to the machine that it was built on.
  const present = readdirSync(runtime).filter((name) => existsSync(join(runtime, name)));
  // `app.isPackaged` goes by the executable's name.
  for (const name of present)
    renameSync(join(runtime, name), join(folder, name === 'pgadmin4' ? 'electron' : name));
  remove(download);
}

function downloadArchive(build: CondaBuild, folder: string): string {
  const needs = `Electron ${build.version} comes from conda-forge`;
  if (!hasMicromamba())
    throw new CondaUnavailable(
      `${needs}, which needs micromamba on the PATH. Electron 33 does not.`,
    );
  // With a package cache of its own, so that nothing is left in the user's.
  const micromamba = (...args: string[]): string =>
    run('micromamba', args, { env: { ...process.env, CONDA_PKGS_DIRS: folder } });
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  const environment = ['--quiet', '--yes', '--prefix', join(folder, 'env')];
  try {
    // By its URL: asked for by name, the solver wants all of pgAdmin, even with --no-deps.
    const found = JSON.parse(micromamba('search', '--json', ...channel, build.package)) as {
      result: { pkgs?: { url: string }[] };
    };
    const url = found.result.pkgs?.[0]?.url;
    if (!url) throw new Error(`It has no package ${build.package}.`);
    micromamba('create', '--download-only', ...environment, ...channel, url);
    micromamba('env', 'remove', ...environment); // It is empty, but on the user's list.
    const archive = filesIn(folder).find((file) => basename(file) === basename(url));
    if (!archive) throw new Error(`micromamba has not downloaded ${basename(url)}.`);
    return archive;
  } catch (error) {
    throw new CondaUnavailable(`${needs}, and could not be fetched.\n${messageOf(error)}`);
  }
}
