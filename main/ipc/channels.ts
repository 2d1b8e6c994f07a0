// The only module that touches ipcMain.
import { BrowserWindow, ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron';
import { contract as appContract } from '../../shared/contract.ts';
import { AppError, failed, type Result } from '../../shared/errors.ts';
import type { Contract, EmittersOf, HandlersOf } from '../../shared/ipc/define.ts';
import { membersOf, mirror, type StreamRequest } from '../../shared/ipc/members.ts';
import { validate } from '../../shared/ipc/validate.ts';
import { log } from '../log.ts';
import { refuseCall } from '../security/refusals.ts';
import { isAppUrl } from '../security/urls.ts';
import { advanceStream } from './streams.ts';

export type Handlers<Features = typeof appContract> = {
  [Name in keyof Features]: HandlersOf<Features[Name], WebContents, BrowserWindow>;
};
type Emitters<Features> = { [Name in keyof Features]: EmittersOf<Features[Name]> };
type AnyHandler = (input: unknown, caller: WebContents, signal?: AbortSignal) => unknown;

let served: Contract = appContract;

/** Takes the place of what was served before. */
export function serve<Features extends Contract>(
  contract: Features,
  handlers: NoInfer<Handlers<Features>>,
): void {
  served = { ...served, ...contract };
  Object.assign(emit, emittersFor(allPages));
  for (const member of membersOf(contract)) {
    if (member.kind === 'event') continue;
    const handler = (handlers as Record<string, Record<string, AnyHandler>>)[member.feature]?.[
      member.name
    ];
    const call: AnyHandler = (input, ...context) => {
      // A type error, but watch mode gets here when the contract is saved before the handler.
      if (!handler) throw new Error(`${member.channel} has no handler in main/handlers.ts.`);
      return handler(validate(member.schema, input), ...context);
    };
    answer(member.channel, (input, caller) =>
      member.kind === 'method'
        ? call(input, caller)
        : advanceStream(
            input as StreamRequest,
            caller,
            (first, signal) => call(first, caller, signal) as Iterable<unknown>,
          ),
    );
  }
}

function answer(channel: string, handler: AnyHandler): void {
  ipcMain.removeHandler(channel);
  ipcMain.handle(channel, async (event, input: unknown): Promise<Result<unknown>> => {
    try {
      checkSender(event); // Before any await: after one, the frame may be gone.
      const value = await handler(input, event.sender);
      // As from `open: () => windows.open(…)`. A window cannot travel, and the page needs none.
      return { ok: true, value: value instanceof BrowserWindow ? undefined : value };
    } catch (error) {
      if (!(error instanceof AppError)) log.error(`${channel} failed:`, error);
      // A page that ignores the result would leave no trace of its mistake.
      else if (import.meta.env.DEV && error.code === 'invalid-input')
        log.warn(`${channel} refused its input. ${error.message}`);
      return failed(error);
    }
  });
}

function checkSender({ senderFrame: frame }: IpcMainInvokeEvent): void {
  if (!frame) refuse('its frame is gone');
  if (frame.parent) refuse('it came from a subframe');
  if (!isAppUrl(frame.url)) refuse('it came from a foreign page');
}

function refuse(reason: string): never {
  refuseCall(reason);
  throw new AppError('forbidden', `The call was refused: ${reason}.`);
}

function emittersFor(pages: () => (WebContents | undefined)[]): Emitters<typeof appContract> {
  return mirror(served, ({ channel }) => (payload: unknown) => {
    for (const page of pages()) {
      if (page && !page.isDestroyed() && isAppUrl(page.getURL())) page.send(channel, payload);
    }
  }) as unknown as Emitters<typeof appContract>;
}

const allPages = (): WebContents[] =>
  BrowserWindow.getAllWindows().map(({ webContents }) => webContents);

/** `emit.feature.onSomething(payload)` reaches every window that shows one of our pages. Also `shell.emit`. */
export const emit = emittersFor(allPages);

/** The same for one page: a handler's caller, or a window's `webContents`. One that is gone gets nothing. @public */
export const emitTo = (page: WebContents | undefined): Emitters<typeof appContract> =>
  emittersFor(() => [page]);
