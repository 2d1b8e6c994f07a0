// What depends on the system, as functions that are told which one, so that any machine tests all.
type Platform = NodeJS.Platform;

export const quitsWithLastWindow = (platform: Platform): boolean => platform !== 'darwin';

/** With no parent, macOS runs a message box in a loop of its own: no timer or call gets through. */
export const needsParentForDialog = (platform: Platform): boolean => platform === 'darwin';

export const socketAddress = (platform: Platform, tempFolder: string, name: string): string =>
  platform === 'win32' ? `\\\\.\\pipe\\${name}` : `${tempFolder}/${name}`;

/** Whether an error of opening or replacing a file means that another program has it open. */
export const isHeldOpen = (platform: Platform, code: string | undefined): boolean =>
  code === 'EBUSY' || (platform === 'win32' && code === 'EPERM');

/**
 * The updater would start a new AppImage while this one still holds the single-instance lock, and
 * what it starts after a deb or rpm can gain no privileges, which the next update needs.
 */
export const mustRelaunchItself = (platform: Platform, _env?: NodeJS.ProcessEnv): boolean =>
  platform === 'linux';

/** The Windows installer ends the app within seconds, whether its clean-ups have finished or not. */
export const installsAfterExit = (platform: Platform): boolean => platform === 'win32';
