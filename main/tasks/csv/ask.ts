// An import from the menu. Unless the file is our own export, the page first shows what it would give.
import type { WebContents } from 'electron';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { AppError, failed, unwrap } from '../../../shared/errors.ts';
import type { Choices, ColumnQuestion, Layout, Preview } from '../../../shared/tasks/columns.ts';
import type { Client } from '../../database/client.ts';
import { emit, emitTo } from '../../ipc/channels.ts';
import type { ParseRequest } from './csv.utility.ts';
import type { Parser } from './parser.ts';
import { transfer } from './transfer.ts';

interface Asking {
  path: string;
  page: WebContents;
  parser: Parser;
  answer: (choices: Choices | null) => void;
}

const QUESTIONS = ['csv-ambiguous-dates', 'csv-columns'];
let asking: Asking | undefined;

export function answerAboutColumns(choices: Choices | null, caller?: WebContents): void {
  if (!caller || caller === asking?.page) asking?.answer(choices);
}

export async function* previewImport(
  choices: Choices<number>,
  caller: WebContents,
  signal: AbortSignal,
): AsyncGenerator<Preview> {
  if (asking?.page !== caller) throw new AppError('not-found', 'No import waits for an answer.');
  const order = { path: asking.path, choices, isPreview: true };
  const next = asking.parser.read<Preview>(order, signal);
  for (let preview; (preview = unwrap(await next()));) yield preview;
}

export async function importAndAsk(
  path: string,
  database: Client,
  page: WebContents,
): Promise<void> {
  if (asking) throw new AppError('busy', 'Another import is still waiting for an answer.');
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
  const cancel = (): void => asking?.answer(null);
  page.on('did-navigate', cancel).on('render-process-gone', cancel).on('destroyed', cancel);
  try {
    return await new Promise((answer) => {
      asking = { path, page, parser, answer };
      emitTo(page).tasks.onColumnQuestion({ ...question, file: basename(path) });
    });
  } finally {
    asking = undefined;
    parser.stop();
    page.off('did-navigate', cancel).off('render-process-gone', cancel).off('destroyed', cancel);
  }
}
