import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { tempFolder } from '../helpers/folders.ts';
import { start } from '../helpers/processes.ts';
import { until } from '../helpers/wait.ts';

/** An unlocked GNOME Keyring on a bus of its own. Resolves to the environment in which an app finds it. */
export async function startKeyring(t) {
  const folder = mkdtempSync(join(dirname(tempFolder()), 'bus-'));
  const address = `unix:path=${folder}/bus`;
  const env = { DBUS_SESSION_BUS_ADDRESS: address, XDG_CURRENT_DESKTOP: 'GNOME' };
  const own = {
    env: { ...process.env, ...env, HOME: folder, XDG_DATA_HOME: folder, XDG_RUNTIME_DIR: folder },
  };
  await start(
    t,
    'dbus-daemon',
    ['--session', `--address=${address}`, '--print-address'],
    own,
  ).printed(/guid=/);
  start(
    t,
    'gnome-keyring-daemon',
    ['--foreground', '--unlock', '--components=secrets'],
    own,
  ).child.stdin.end('password');
  const listNames =
    '--session --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.ListNames';
  await until(() =>
    String(spawnSync('dbus-send', listNames.split(' '), own).stdout).includes(
      'freedesktop.secrets',
    ),
  );
  return env;
}
