import type { Opened } from './startup/opened.ts';
import type { Shell } from './shell.ts';
import { prepareTransfers } from './tasks/csv/transfer.ts'; // sample

/** Runs once, at `ready` and before the first window: the place for a tray icon or a protocol. */
export function onStart(shell: Shell): void | Promise<void> {
  void shell;
  prepareTransfers(shell.database); // sample
}

/** The system asks the app to open files or deep links, as it starts or while it runs. */
export function onOpen(opened: Opened, shell: Shell): void | Promise<void> {
  void opened;
  shell.windows.show('home');
}
