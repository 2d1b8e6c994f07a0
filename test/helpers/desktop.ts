// Native dialogs and menus are beyond Playwright's reach, so these tests press real keys. Each test
// file that does gets a display of its own, where no other test's window can take the focus.
import { spawnSync } from 'node:child_process';
import { startVirtualDisplay } from '../../scripts/electron/display.ts';
import { run } from '../../scripts/lib/processes.ts';
import { electron } from './processes.ts';
import { until } from './wait.ts';

export const noDesktop =
  ['xdotool', 'Xvfb'].some((program) => spawnSync(program, ['-help']).error) &&
  'needs Linux with xdotool and Xvfb';

type Geometry = Record<'x' | 'y' | 'width' | 'height', number>;

interface Desktop {
  env: NodeJS.ProcessEnv;
  xdotool: (...args: string[]) => string;
  /** The ids of the visible windows whose title matches. */
  find: (title: string) => string[];
  windowNamed: (title: string) => Promise<string>;
  focus: (title: string) => Promise<string>;
  geometryOf: (id: string) => Geometry;
  answer: (title: string, share: number) => Promise<void>;
}

export async function openDesktop(): Promise<Desktop> {
  // With no session bus, GTK draws the file dialogs itself, and not through the user's desktop.
  const env = {
    DISPLAY: await startVirtualDisplay(),
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    // On a Wayland desktop, the windows would open there.
    XDG_SESSION_TYPE: 'x11',
    GDK_BACKEND: 'x11',
    WAYLAND_DISPLAY: undefined,
  };
  electron.switches.push('--ozone-platform=x11');
  const options = { env: { ...process.env, ...env } };
  const xdotool = (...args: string[]): string => run('xdotool', args, options);

  function find(title: string): string[] {
    const { stdout } = spawnSync('xdotool', ['search', '--onlyvisible', '--name', title], options);
    return String(stdout).split('\n').filter(Boolean);
  }

  const windowNamed = (title: string): Promise<string> =>
    until(
      () => find(title)[0],
      () => `a window named "${title}"`,
    );
  const focus = async (title: string): Promise<string> =>
    xdotool('windowfocus', '--sync', await windowNamed(title));

  function geometryOf(id: string): Geometry {
    const { stdout } = spawnSync('xdotool', ['getwindowgeometry', '--shell', id], options);
    const [, x = 0, y = 0, width = 0, height = 0] = (String(stdout).match(/-?\d+/g) ?? []).map(
      Number,
    );
    return { x, y, width, height };
  }

  /**
   * Clicks the button that lies `share` of the way along a dialog's lower edge, until the dialog
   * has gone: GTK may enable a button only a moment after it shows.
   */
  async function answer(title: string, share: number): Promise<void> {
    const id = await windowNamed(title);
    await until(() => {
      const { x, y, width, height } = geometryOf(id);
      if (!width) return true;
      xdotool('mousemove', `${Math.round(x + share * width)}`, `${y + height - 20}`, 'click', '1');
    });
  }
  return { env, xdotool, find, windowNamed, focus, geometryOf, answer };
}
