// The transfer that is running and the question that is open, and what a page can do about each.
import type { WebContents } from 'electron';
import { AppError, unwrap } from '../../../shared/errors.ts';
import type { Choices, Preview } from '../../../shared/tasks/columns.ts';
import type { Parser } from './parser.ts';

interface Question {
  path: string;
  page: WebContents;
  parser: Parser;
  answer: (choices: Choices | null) => void;
}

export const pending: {
  transfer?: { controller: AbortController; done: Promise<unknown> };
  question?: Question;
} = {};

export function cancelTransfer(): void {
  pending.transfer?.controller.abort(new AppError('cancelled', 'It was cancelled.'));
}

export function answerAboutColumns(choices: Choices | null, caller?: WebContents): void {
  const { question } = pending;
  if (!caller || caller === question?.page) question?.answer(choices);
}

export async function* previewImport(
  choices: Choices<number>,
  caller: WebContents,
  signal: AbortSignal,
): AsyncGenerator<Preview> {
  const { question } = pending;
  if (question?.page !== caller) throw new AppError('not-found', 'No import waits for an answer.');
  const order = { path: question.path, choices, isPreview: true };
  const next = question.parser.read<Preview>(order, signal);
  for (let preview; (preview = unwrap(await next()));) yield preview;
}
