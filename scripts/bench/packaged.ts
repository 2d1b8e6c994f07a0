// What a team's users get: the packaged app's start, its memory, and the size of its download.
import { appendFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Runtime } from '../electron/runtime.ts';
import { cachedPackages } from '../lib/cache.ts';
import { binOf, run } from '../lib/processes.ts';
import { readManifest } from '../lib/project.ts';
import { PACKAGES, writeLargeApps } from './large-app.ts';
import { type Figure, figure, type Running, start } from './measure.ts';
import { copyWithProbes, growTenfold, inSample, newDataFolder, writeFiles } from './scratch.ts';
import { PEER, sidesWith } from './sides.ts';
import { type Subject, subject, timeStarts } from './start.ts';

export async function benchPackaged(runtime: Runtime): Promise<Figure[]> {
  return [...(await benchAgainstPeer(runtime)), await benchTenfold(runtime)];
}

async function benchAgainstPeer(runtime: Runtime): Promise<Figure[]> {
  const installed = await cachedPackages([...PEER, ...PACKAGES]);
  const { ours, theirs } = writeLargeApps(installed);
  packageOurs(runtime, ours);
  packageTheirs(runtime, theirs, installed);
  const [ourSize, theirSize] = [archiveSizeOf(ours), archiveSizeOf(theirs)];

  const [ourWarm, theirWarm, ourFirst, theirFirst] = [
    warmStart(runtime, ours, newDataFolder()),
    warmStart(runtime, theirs, newDataFolder()),
    subject(() => startPackage(runtime, ours, newDataFolder())),
    subject(() => startPackage(runtime, theirs, newDataFolder())),
  ];
  await timeStarts([ourWarm, theirWarm, ourFirst, theirFirst]);

  appendFileSync(join(ours, 'electron-builder.yml'), 'electronLanguages: [en-US]\n');
  packageOurs(runtime, ours);
  return [
    figure('packaged start, ms', ourWarm.times, theirWarm.times, 0.9),
    figure('the very first packaged start, ms', ourFirst.times, theirFirst.times, 1.1),
    figure('memory of the packaged app, MB', ourWarm.memory, theirWarm.memory),
    figure('size of the tar.gz, MB', [ourSize], [theirSize]),
    figure('the same with one locale in ours, MB', [archiveSizeOf(ours)], [theirSize]),
  ];
}

async function benchTenfold(runtime: Runtime): Promise<Figure> {
  function packaged(project: string): Subject {
    packageOurs(runtime, project);
    const data = newDataFolder();
    inSample('seed', data);
    return warmStart(runtime, project, data);
  }
  const plain = packaged(copyWithProbes('packaged'));
  const tenfold = packaged(growTenfold(copyWithProbes('packaged-tenfold')));
  await timeStarts([plain, tenfold]);
  const name = 'packaged start at ten times the files, against our own, ms';
  return figure(name, tenfold.times, plain.times, 1.1);
}

function packageOurs({ env }: Runtime, cwd: string): void {
  run(process.execPath, ['scripts/run.js', 'package', '--dir'], { cwd, env });
}

function packageTheirs(runtime: Runtime, cwd: string, installed: string): void {
  const { script, env } = sidesWith(runtime, installed)(cwd, false);
  const config = {
    electronDist: runtime.folder,
    electronVersion: runtime.version,
    directories: { output: 'release' },
    files: ['out/**'],
    npmRebuild: false,
  };
  writeFiles(cwd, { 'electron-builder.json': JSON.stringify(config) });
  run(process.execPath, [script, 'build'], { cwd, env });
  run(process.execPath, [binOf('electron-builder'), '--dir'], { cwd, env });
}

function unpackedAppOf(project: string): string {
  const release = join(project, 'release');
  return join(release, readdirSync(release).find((name) => name.endsWith('unpacked')) ?? '');
}

/** With `tar`, since electron-builder downloads the tools for each of its installers. */
function archiveSizeOf(project: string): number {
  const archive = join(project, 'app.tar.gz');
  run('tar', ['-czf', archive, '-C', unpackedAppOf(project), '.']);
  return statSync(archive).size / 1e6;
}

function startPackage({ switches, env }: Runtime, project: string, data: string): Running {
  const executable = join(unpackedAppOf(project), readManifest(project).name);
  return start(executable, [...switches, `--user-data-dir=${data}`], { env });
}

const warmStart = (runtime: Runtime, project: string, data: string): Subject =>
  subject(() => startPackage(runtime, project, data));
