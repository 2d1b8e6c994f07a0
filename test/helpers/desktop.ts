// Native dialogs and menus are beyond Playwright's reach, so these tests press real keys. Each test
// file that does gets a display of its own, where no other test's window can take the focus.
import { spawnSync } from 'node:child_process';
import { startVirtualDisplay } from '../../scripts/electron/display.ts';
import { run } from '../../scripts/lib/processes.ts';
import { until } from './wait.ts';

export const noDesktop =
  ['xdotool', 'Xvfb'].some((program) => spawnSync(program, ['-help']).error) &&
  'needs Linux with xdotool and Xvfb';

export async function openDesktop() {
  // With no session bus, GTK draws the file dialogs itself, and not through the user's desktop.
  const env = { DISPLAY: await startVirtualDisplay(), DBUS_SESSION_BUS_ADDRESS: 'disabled:' };
  const options = { env: { ...process.env, ...env } };
  const xdotool = (...args) => run('xdotool', args, options);

  /** The ids of the visible windows whose title matches. */
  function find(title) {
    const { stdout } = spawnSync('xdotool', ['search', '--onlyvisible', '--name', title], options);
    return String(stdout).split('\n').filter(Boolean);
  }

  /** Waits for such a window, and gives it the keyboard. */
  async function focus(title) {
    const id = await until(
      () => find(title)[0],
      () => `a window named "${title}"`,
    );
    xdotool('windowfocus', '--sync', id);
  }

  /** Presses Enter in a dialog until it is gone: GTK enables its button a moment after typing. */
  function confirm(title) {
    const press = ['search', '--onlyvisible', '--name', title, 'key', 'Return'];
    return until(() => spawnSync('xdotool', press, options).status !== 0);
  }
  return { env, xdotool, find, focus, confirm };
}
