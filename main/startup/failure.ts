import { app } from 'electron';
import { AppError, messageOf } from '../../shared/errors.ts';
import { log } from '../log.ts';
import { showMessage } from '../windows/message.ts';

// There may be nobody to answer the dialog. An unpackaged run has a terminal, so it waits less.
export const DIALOG_MS = Number(
  import.meta.env.MAIN_FAILURE_DIALOG_MS ?? (app.isPackaged ? 60_000 : 5000),
);

let hasFailed = false;
let wantsDialog = true;

/** Electron's own answer to a throw in main is a dialog and no exit, which hangs a headless run. */
export function handleFailures(): void {
  process.on('uncaughtException', failAndExit);
  // Before `ready` it means that setup failed. Later it is no reason to take the windows away.
  process.on('unhandledRejection', (error) =>
    app.isReady() ? log.error(error) : failAndExit(error),
  );
}

/** For a run that opens no window, or whose user has been told already. */
export function failWithoutDialog(): void {
  wantsDialog = false;
}

export const mayShowDialog = (): boolean => wantsDialog;

export function failAndExit(error: unknown): void {
  if (hasFailed) return;
  hasFailed = true;
  process.exitCode = 1; // In case the user quits before the dialog has closed.
  log.error(`${app.name} cannot continue:`, error instanceof AppError ? error.message : error);
  if (!wantsDialog) return app.exit(1);

  setTimeout(() => app.exit(1), DIALOG_MS);
  const message = `${app.name} cannot continue`;
  void app
    .whenReady()
    .then(() => showMessage({ type: 'error', title: app.name, message, detail: messageOf(error) }))
    .finally(() => app.exit(1));
}
