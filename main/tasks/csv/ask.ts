// An import from the menu, which asks whatever the file does not settle, and then tries again.
import type { WebContents } from 'electron';
import { basename } from 'node:path';
import { failed } from '../../../shared/errors.ts';
import type { Choices, ColumnQuestion, Layout } from '../../../shared/tasks/columns.ts';
import type { Client } from '../../database/client.ts';
import { emit, emitTo } from '../../ipc/channels.ts';
import { showMessage } from '../../windows/message.ts';
import type { ParseRequest } from './csv.utility.ts';
import type { DateOrder } from './dates.ts';
import { transfer } from './transfer.ts';

const QUESTIONS = ['csv-ambiguous-dates', 'csv-columns'];
let answer: ((choices: Choices | null) => void) | undefined;

export const answerAboutColumns = (choices: Choices | null): void => answer?.(choices);

export async function importAndAsk(
  path: string,
  database: Client,
  page: WebContents,
): Promise<void> {
  const { importCsv } = await import('./import.ts');
  const request: ParseRequest = { path };
  for (;;) {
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
      const given =
        code === 'csv-columns'
          ? await askAboutColumns(page, { message, field, layout, choices: request.choices ?? {} })
          : await askForDateOrder(message);
      if (!given)
        return emit.tasks.onTransfer({
          state: 'done',
          message: `Importing ${basename(path)} was cancelled.`,
        });
      if (typeof given === 'string') request.dateOrder = given;
      else request.choices = given;
    }
  }
}

function askAboutColumns(page: WebContents, question: ColumnQuestion): Promise<Choices | null> {
  emitTo(page).tasks.onColumnQuestion(question);
  return new Promise((resolve) => (answer = resolve));
}

async function askForDateOrder(detail: string): Promise<DateOrder | undefined> {
  const response = await showMessage({
    type: 'question',
    title: 'Date order',
    message: 'Which comes first in this file, the day or the month?',
    detail,
    buttons: ['Day First', 'Month First', 'Cancel'],
    cancelId: 2,
  });
  return (['dmy', 'mdy'] as const)[response];
}
