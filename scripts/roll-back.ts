// Puts the development data back to before a migration that was edited after it had been applied.
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { whileHeld } from './dev/migrations/hold.ts';
import { readRecords, writeRecord } from './dev/migrations/record.ts';
import { readManifest } from './lib/project.ts';
import { remove } from './lib/remove.js';
import { UserError } from './lib/user-error.ts';

const PATIENCE_MS = 15_000;

parseArgs({});
const [record] = readRecords('.');
if (record?.edited === undefined || !existsSync(record.file))
  throw new UserError(
    'Watch mode has seen no edit of an applied migration, so nothing was changed.',
  );
const { file, edited, migrations } = record;
if (mayBeOfInstalledApp())
  throw new UserError(`${file} may be the data of an installed app, so nothing was changed.`);

const version = versionToGoBackTo();
const copy = await whileHeld(async () => {
  await takeLock();
  try {
    return goBack();
  } finally {
    remove(`${file}.lock`);
  }
});
console.log(
  `${version > 0 ? `The data is as it was at schema ${version}` : 'No backup is older than that migration, so the database starts empty'}, and the later migrations will be applied as they are now.\n` +
    `All that it held until now is in ${copy}`,
);

/** Among the system's folders for apps' data, only those that end in -dev are for development. */
function mayBeOfInstalledApp(): boolean {
  const folder = realpathSync(dirname(file));
  const appData =
    process.platform === 'darwin'
      ? join(homedir(), 'Library/Application Support')
      : process.env.APPDATA || process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
  const below = relative(existsSync(appData) ? realpathSync(appData) : appData, folder);
  const [top = ''] = below.split(sep);
  if (top !== '..' && !isAbsolute(below)) return !top.endsWith('-dev');
  return basename(dirname(folder)) === readManifest().name;
}

function backupOf(schema: number): string {
  return `${file}.v${schema}.backup`;
}

/** The shell makes a backup before each run of migrations. Those that came between run again. */
function versionToGoBackTo(): number {
  let schema = migrations[edited]?.from ?? edited;
  while (schema > 0 && !existsSync(backupOf(schema))) schema--;
  return schema;
}

/** The driver's own lock, which is there for as long as an app has the database open. */
async function takeLock(): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; existsSync(`${file}.lock`); await sleep(50))
    if (Date.now() > deadline)
      throw new UserError(
        `An app has ${file} open, so nothing was changed. Quit it. If it has crashed, start \`npm run dev\` first.`,
      );
  mkdirSync(`${file}.lock`);
}

/** Copies first, so that a stop half way loses nothing. Returns the folder of the copy. */
function goBack(): string {
  const [folder, name] = [dirname(file), basename(file)];
  const copyFolder = mkdtempSync(
    join(folder, `before-roll-back-${new Date().toISOString().slice(0, 10)}-`),
  );
  const isLaterBackup = (one: string): boolean =>
    one.startsWith(`${name}.v`) && Number(/\.v(\d+)\.backup$/.exec(one)?.[1]) > version;
  // The log goes before its database, or it would be played into the one that takes its place.
  const going = [
    `${name}-wal`,
    `${name}-journal`,
    ...readdirSync(folder).filter(isLaterBackup),
    name,
  ].filter((one) => existsSync(join(folder, one)));
  for (const one of going) copyFileSync(join(folder, one), join(copyFolder, one));
  // The app would offer these in place of a missing or damaged file, and they may have that migration.
  if (existsSync(join(folder, 'backups')))
    renameSync(join(folder, 'backups'), join(copyFolder, 'backups'));
  if (version > 0) copyFileSync(backupOf(version), `${file}.draft`);
  for (const one of going) if (one !== name || version === 0) remove(join(folder, one));
  if (version > 0) renameSync(`${file}.draft`, file);
  writeRecord('.', { file, migrations: migrations.slice(0, version) });
  return copyFolder;
}
