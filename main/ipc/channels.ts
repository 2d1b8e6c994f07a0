// The only module that touches ipcMain.
import { BrowserWindow, ipcMain, type IpcMainInvokeEvent, type WebContents } from 'electron';
import { contract as appContract } from '../../shared/contract.ts';
import { AppError, failed, type Result } from '../../shared/errors.ts';
import type { Contract, EmittersOf, HandlersOf } from '../../shared/ipc/define.ts';
import { membersOf, mirror } from '../../shared/ipc/members.ts';
import { validate } from '../../shared/ipc/validate.ts';
import { log } from '../log.ts';
import { isAppUrl } from '../security/urls.ts';

export type Handlers<Features = typeof appContract> = {
  [Name in keyof Features]: HandlersOf<Features[Name], WebContents>;
};
type Emitters<Features> = { [Name in keyof Features]: EmittersOf<Features[Name]> };
type AnyHandlers = Record<string, Record<string, (input: unknown, caller: WebContents) => unknown>>;

export function serve<Features extends Contract>(
  contract: Features,
  handlers: NoInfer<Handlers<Features>>,
): void {
  for (const member of membersOf(contract)) {
    if (member.kind !== 'method') continue;
    const handler = (handlers as unknown as AnyHandlers)[member.feature]?.[member.name];

    ipcMain.handle(member.channel, async (event, input: unknown): Promise<Result<unknown>> => {
      try {
        checkSender(event); // Before any await: after one, the frame may be gone.
        // A type error, but watch mode gets here when the contract is saved before the handler.
        if (!handler) throw new Error(`${member.channel} has no handler in main/handlers.ts.`);
        return { ok: true, value: await handler(validate(member.schema, input), event.sender) };
      } catch (error) {
        if (!(error instanceof AppError)) log.error(`${member.channel} failed:`, error);
        return failed(error);
      }
    });
  }
}

function checkSender({ senderFrame: frame }: IpcMainInvokeEvent): void {
  if (!frame) refuse('its frame is gone');
  if (frame.parent) refuse('it came from a subframe');
  if (!isAppUrl(frame.url)) refuse('it came from a foreign page');
}

function refuse(reason: string): never {
  const message = `The call was refused: ${reason}.`;
  log.warn(message);
  throw new AppError('forbidden', message);
}

/** `emit.feature.onSomething(payload)` reaches every window that shows one of our pages. */
export const emit = mirror(appContract, ({ channel }) => (payload: unknown) => {
  for (const { webContents } of BrowserWindow.getAllWindows()) {
    if (isAppUrl(webContents.getURL())) webContents.send(channel, payload);
  }
}) as unknown as Emitters<typeof appContract>;
