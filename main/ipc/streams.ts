// The streams that each page has open.
import type { WebContents } from 'electron';
import { AppError } from '../../shared/errors.ts';
import type { StreamRequest } from '../../shared/ipc/members.ts';
import { log } from '../log.ts';

type Start = (input: unknown, signal: AbortSignal) => AsyncIterable<unknown> | Iterable<unknown>;
type Streams = Map<string, { items: AsyncGenerator; controller: AbortController }>;

const streamsByPage = new WeakMap<WebContents, Streams>();
const cancelled = (): AppError => new AppError('cancelled', 'It was cancelled.');

export async function advanceStream(
  request: StreamRequest,
  caller: WebContents,
  start: Start,
): Promise<IteratorResult<unknown> | void> {
  const streams = streamsOf(caller);
  if (request.step !== 'next') cancel(streams, request.id);
  if (request.step === 'cancel') return;
  if (request.step === 'start') {
    const controller = new AbortController();
    streams.set(request.id, { items: each(start(request.input, controller.signal)), controller });
  }

  const open = streams.get(request.id);
  if (!open) throw cancelled();
  try {
    const next = await open.items.next();
    if (next.done) streams.delete(request.id);
    return next;
  } catch (error) {
    streams.delete(request.id);
    throw open.controller.signal.aborted ? cancelled() : error;
  }
}

async function* each(items: ReturnType<Start>): AsyncGenerator {
  yield* items;
}

function cancel(streams: Streams, id: string): void {
  const open = streams.get(id);
  streams.delete(id);
  open?.controller.abort(cancelled());
  // Runs the handler's `finally` blocks.
  open?.items.return(undefined).catch((error: unknown) => log.info('After a cancel:', error));
}

function streamsOf(page: WebContents): Streams {
  const known = streamsByPage.get(page);
  if (known) return known;
  const streams: Streams = new Map();
  streamsByPage.set(page, streams);
  const cancelAll = (): void => streams.forEach((_open, id) => cancel(streams, id));
  page
    .on('did-navigate', cancelAll)
    .on('render-process-gone', cancelAll)
    .on('destroyed', cancelAll);
  return streams;
}
