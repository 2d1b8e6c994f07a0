import { ipcRenderer } from 'electron';
import { AppError, failed, type Result } from '../../shared/errors.ts';
import type { Streaming } from '../../shared/ipc/define.ts';
import type { StreamRequest } from '../../shared/ipc/members.ts';

/** The next item is asked for once `onItem` has returned, or its promise has settled. */
export function startStream(
  channel: string,
  input: unknown,
  onItem: (item: unknown) => unknown,
): Streaming {
  const id = crypto.getRandomValues(new Uint32Array(2)).join();
  const ask = (request: StreamRequest): Promise<Result<IteratorResult<unknown>>> =>
    ipcRenderer.invoke(channel, request);
  let isOver = false;
  let settle: (result: Result<void>) => void;
  const done = new Promise<Result<void>>((resolve) => (settle = resolve));

  function stop(reason: unknown): void {
    isOver = true;
    settle(failed(reason));
    void ask({ id, step: 'cancel' });
  }

  async function pump(): Promise<void> {
    let next = await ask({ id, step: 'start', input });
    while (next.ok && !next.value.done && !isOver) {
      await onItem(next.value.value);
      next = await ask({ id, step: 'next' });
    }
    settle(next.ok ? { ok: true, value: undefined } : next);
  }

  pump().catch(stop);
  return { done, cancel: () => stop(new AppError('cancelled', 'It was cancelled.')) };
}
