// A project's folder, as its packager will make an app of it.
import { join } from 'node:path';
import { type Disk, realDisk } from '../analysis/resolve/disk.ts';
import type { PackageJson } from '../analysis/resolve/node-resolver.ts';
import { diagnostic, type Located, WARNING } from '../diagnostics/diagnostic.ts';
import { pathFrom } from '../lib/paths.ts';
import { UserError } from '../lib/user-error.ts';
import { mainOf, manifestOf } from './engine/app-folder.ts';
import type { Subject } from './engine/check-app.ts';
import { SETTINGS_KEY } from './engine/settings.ts';
import { findBuilderConfig } from './packagers/builder-config.ts';
import { builderOf } from './packagers/builder.ts';
import { asRecord } from './packagers/config-file.ts';
import { dependenciesOf } from './packagers/dependencies.ts';
import { electronOf, versionOf } from './packagers/electron-version.ts';
import { forgeOf } from './packagers/forge.ts';
import type { Packager } from './packagers/packager.ts';
import { shippingOf } from './shipping.ts';
import { appsAmongWorkspaces, listsElectron } from './workspaces.ts';

export function projectAt(project: string, hasEntry: boolean): Subject {
  const real = realDisk();
  const manifest = manifestOf({ disk: real, root: project });
  const packager = packagerOf(project, manifest, real);
  const root = real.realPath(packager?.root ?? project);
  const written = manifestOf({ disk: real, root });
  const shipping = shippingOf(root, written, real, packager);

  // Until the packager's own entry has been built, the one in package.json is checked.
  const packed = { ...written, ...packager?.metadata };
  const isMainUsable = (disk: Disk): boolean => typeof mainOf({ ...shipping, disk }) === 'string';
  const lacksEntry = !isMainUsable(withManifest(real, root, packed)) && isMainUsable(real);
  const disk = withManifest(real, root, lacksEntry ? { ...packed, main: written.main } : packed);

  const apps = appsAmongWorkspaces(project, manifest, real).filter(
    (folder) => join(project, folder) !== root,
  );
  const isNamed = hasEntry || asRecord(written[SETTINGS_KEY])?.entry !== undefined;
  const isApp =
    isNamed || (isMainUsable(disk) && (packager !== undefined || listsElectron(manifest)));
  if (!isApp && apps.length > 0)
    throw new UserError(
      `${project} is the root of a monorepo. Check each of its Electron apps:\n${apps.map((app) => `  ${app}`).join('\n')}`,
    );

  return {
    ...shipping,
    ...electronOf(packager?.electronVersion ?? versionOf('electron', manifest, project, real)),
    disk,
    notInstalled: real.kindOf(join(root, 'node_modules'))
      ? Object.keys(asRecord(written.optionalDependencies) ?? {})
      : dependenciesOf(written),
    diagnostics:
      packager && lacksEntry ? [entryIsMissing(packed.main, join(project, packager.file))] : [],
    notes: [
      root !== project && `The app is in ${pathFrom(project, root)}, where the paths here start.`,
      !lacksEntry &&
        packed.main !== written.main &&
        `The entry is that of ${packager?.file}, and not "main" in package.json.`,
      packager?.note,
      apps.length > 0 &&
        `Not checked are the Electron apps in these workspaces: ${apps.join(', ')}.`,
    ].filter((note) => typeof note === 'string'),
  };
}

/** Some projects develop with Forge, and package with electron-builder. */
function packagerOf(project: string, manifest: PackageJson, disk: Disk): Packager | undefined {
  const builder = findBuilderConfig(project, manifest, disk);
  const forge = forgeOf(project, manifest, disk);
  const usesForge = /electron-forge (make|package|publish)/.test(
    JSON.stringify(manifest.scripts ?? ''),
  );
  return builder && !(forge && usesForge) ? builderOf(builder, project, disk) : forge;
}

function withManifest(disk: Disk, root: string, manifest: PackageJson): Disk {
  const file = join(root, 'package.json');
  return { ...disk, read: (path) => (path === file ? JSON.stringify(manifest) : disk.read(path)) };
}

const entryIsMissing = (path: string | undefined, file: string): Located => ({
  ...diagnostic('no-packaged-entry', { path }, WARNING),
  at: { file, line: 1, column: 1 },
});
