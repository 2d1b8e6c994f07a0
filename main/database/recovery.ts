// A database that is damaged, emptied or missing is replaced only when the user says so.
import { app, dialog } from 'electron';
import { AppError, messageOf } from '../../shared/errors.ts';
import { log } from '../log.ts';
import { quitNow, relaunch } from '../quit.ts';
import { DIALOG_MS, failWithoutDialog, mayShowDialog } from '../startup/failure.ts';
import { showMessage } from '../windows/message.ts';
import type { Backup } from './backups.ts';
import type { Client } from './client.ts';

type Choice = 'Restore Backup' | 'Start Empty' | 'Quit' | 'Continue';

interface Damage {
  cause: string;
  backup: Backup | undefined;
  /** All the facts, for the log and for whoever gets no dialog. */
  error: AppError;
}

const isDamage = (error: unknown): boolean =>
  error instanceof AppError && error.code === 'database-corrupt';
const dateOf = ({ time }: Backup): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'long', timeStyle: 'short' });

let awaitingAnswer: AppError | undefined;

/** A job that a second instance hands over cannot wait for the dialog. */
export function refuseWhileDamaged(): void {
  if (awaitingAnswer) throw awaitingAnswer;
}

/** Opens the database. Calls wait while the user decides about one that does not open. */
export function withRecovery(client: Client): Client & { opened: Promise<unknown> } {
  let recovering: Promise<unknown> | undefined;
  let foundInUse: Promise<Damage> | undefined;
  let atExit: (() => Promise<void>) | undefined;

  async function replace(choice: Choice, { backup }: Damage): Promise<void> {
    const source = choice === 'Restore Backup' ? backup?.path : undefined;
    const kept = await client.run('storage:replace', source);
    log.info(
      source ? `Restored ${source}.` : 'Started with an empty database.',
      kept ? `The damaged one is in ${kept}.` : '',
    );
  }

  async function recoverAtStart(error: unknown): Promise<unknown> {
    const damage = await examine(client, error);
    // There may be nobody to answer, and then the app must not hang.
    const choice = mayShowDialog()
      ? await ask(damage, 'Quit', AbortSignal.timeout(2 * DIALOG_MS))
      : 'Quit';
    if (choice === 'Quit') {
      failWithoutDialog();
      throw damage.error;
    }
    await replace(choice, damage);
    return client.run('schemaVersion');
  }

  /** The app has the old data in its memory, so the database is replaced between two runs. */
  async function recoverInUse(damage: Damage): Promise<void> {
    log.error(damage.error.message);
    const choice = mayShowDialog() ? await ask(damage, 'Continue') : 'Continue';
    if (choice === 'Continue') return;
    if (choice === 'Quit') return app.quit();
    atExit = () => replace(choice, damage).catch(showFailure).then(relaunch);
    quitNow(); // A quit that a window could cancel would leave that for some later day.
  }

  const opened = client.run('schemaVersion').catch((error: unknown) => {
    if (!isDamage(error)) throw error;
    return (recovering = recoverAtStart(error));
  });

  async function run(name: never, input: never): Promise<unknown> {
    if (recovering) await recovering;
    const wasBeforeRecovery = !recovering;
    try {
      return await (client.run as typeof run)(name, input);
    } catch (error) {
      if (!isDamage(error)) throw error;
      if (recovering && wasBeforeRecovery) return run(name, input); // It has not run at all.
      if (!foundInUse) (foundInUse = examine(client, error)).then(recoverInUse).catch(log.error);
      throw (await foundInUse).error;
    }
  }

  async function close(): Promise<void> {
    await atExit?.();
    await client.close();
  }
  return { run: run as Client['run'], close, opened };
}

function showFailure(error: unknown): void {
  log.error(error);
  dialog.showErrorBox('The database was not replaced', messageOf(error));
}

async function examine(client: Client, error: unknown): Promise<Damage> {
  const cause = messageOf(error);
  const backup = await client.run('storage:findBackup');
  const remedy = backup
    ? `The newest sound backup is ${backup.path}, from ${dateOf(backup)}. Open the app to restore it, or to start empty.`
    : 'There is no sound backup. Open the app to start empty.';
  return { cause, backup, error: new AppError('database-corrupt', `${cause} ${remedy}`) };
}

async function ask(
  { cause, backup, error }: Damage,
  onCancel: 'Quit' | 'Continue',
  signal?: AbortSignal,
): Promise<Choice> {
  const isInUse = onCancel === 'Continue';
  const buttons: Choice[] = ['Start Empty', 'Quit'];
  if (backup) buttons.unshift('Restore Backup');
  if (isInUse) buttons.push('Continue');
  const offer = backup
    ? `The newest sound backup is from ${dateOf(backup)}. It lacks what was changed after that.`
    : 'There is no sound backup.';
  const restart = isInUse ? ' To replace it, the app restarts at once.' : '';

  awaitingAnswer = error;
  await app.whenReady();
  const answer = await showMessage({
    type: 'error',
    title: 'Damaged data',
    message: `${app.name} cannot read its data.`,
    detail: `${offer}\n\n${cause} Whatever is left of it will be kept.${restart}`,
    buttons,
    defaultId: buttons.length - 1, // It may appear while the user is typing.
    cancelId: buttons.length - 1,
    noLink: true,
    signal,
  });
  awaitingAnswer = undefined;
  return buttons[answer] ?? onCancel;
}
