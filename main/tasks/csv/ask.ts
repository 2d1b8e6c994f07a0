// An import from the menu. Unless the file is our own export, the page first shows what it would give.
import type { WebContents } from 'electron';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { AppError, failed } from '../../../shared/errors.ts';
import type { Choices, ColumnQuestion, Layout } from '../../../shared/tasks/columns.ts';
import type { Client } from '../../database/client.ts';
import { emit, emitTo } from '../../ipc/channels.ts';
import type { ParseRequest } from './csv.utility.ts';
import { pending } from './pending.ts';
import { transfer } from './transfer.ts';

const QUESTIONS = ['csv-ambiguous-dates', 'csv-columns'];

export async function importAndAsk(
  path: string,
  database: Client,
  page: WebContents,
): Promise<void> {
  if (pending.question)
    throw new AppError('busy', 'Another import is still waiting for an answer.');
  const { importCsv } = await import('./import.ts');
  let hasChanged = false;
  // The dialog tries the whole file, so it comes again only if the file has changed since.
  for (let choices: Choices | null | undefined; choices !== null;) {
    const request: ParseRequest = { path, choices, showsFirst: true };
    let layout: Layout | undefined;
    try {
      return void (await transfer(
        'import',
        path,
        database,
        (context) => importCsv(request, context, (found) => (layout = found)),
        QUESTIONS,
      ));
    } catch (error) {
      const { code, message, field } = failed(error).error;
      if (!QUESTIONS.includes(code) || !layout) throw error;
      const shown = await versionOf(path);
      choices = await ask(page, path, {
        message,
        field,
        layout,
        choices: choices ?? {},
        hasChanged,
      });
      hasChanged = shown !== (await versionOf(path));
      if (choices && hasChanged) choices = undefined;
    }
  }
  emit.tasks.onTransfer({ state: 'done', message: `Importing ${basename(path)} was cancelled.` });
}

const versionOf = (path: string): Promise<string> =>
  stat(path).then(
    ({ mtimeMs, size }) => `${mtimeMs} ${size}`,
    () => 'gone', // The next reading says why.
  );

async function ask(
  page: WebContents,
  path: string,
  question: ColumnQuestion,
): Promise<Choices | null> {
  const { startParser } = await import('./parser.ts');
  if (page.isDestroyed()) return null;
  const parser = startParser();
  const cancel = (): void => pending.question?.answer(null);
  page.on('did-navigate', cancel).on('render-process-gone', cancel).on('destroyed', cancel);
  try {
    return await new Promise((answer) => {
      pending.question = { path, page, parser, answer };
      emitTo(page).tasks.onColumnQuestion({ ...question, file: basename(path) });
    });
  } finally {
    pending.question = undefined;
    parser.stop();
    page.off('did-navigate', cancel).off('render-process-gone', cancel).off('destroyed', cancel);
  }
}

/** @public Released under this path. */
export { answerAboutColumns, previewImport } from './pending.ts';
