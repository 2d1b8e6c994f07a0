// Electron has no picker for `getDisplayMedia`, so each call opens ours.
import {
  BrowserWindow,
  desktopCapturer,
  type DesktopCapturerSource,
  session,
  type WebContents,
  webContents,
} from 'electron';
import type { Handlers } from './ipc/channels.ts';
import { log } from './log.ts';
import type { Shell } from './shell.ts';

interface Question {
  sources: DesktopCapturerSource[];
  chosen?: DesktopCapturerSource;
}

const questions = new WeakMap<WebContents, Question>();

export function offerScreenPicker(shell: Shell): void {
  session.defaultSession.setDisplayMediaRequestHandler(({ frame }, answer) => {
    const page = frame && webContents.fromFrame(frame);
    void askUser(shell, page ? BrowserWindow.fromWebContents(page) : null)
      .catch(log.error)
      .then((video) => answer(video ? { video } : (null as never))) // Null refuses. The types lack that.
      .catch(log.info); // The page has gone meanwhile.
  });
}

async function askUser(
  { windows }: Shell,
  parent: BrowserWindow | null,
): Promise<DesktopCapturerSource | undefined> {
  const sources = await desktopCapturer
    .getSources({ types: ['screen', 'window'], thumbnailSize: { width: 320, height: 200 } })
    .catch((error: unknown) => {
      log.warn('Cannot list the screens:', error);
      return []; // The picker says so.
    });
  const question: Question = { sources };
  const picker = windows.open('screen-picker', { parent, modal: true });
  questions.set(picker.webContents, question);
  await new Promise<void>((resolve) => picker.once('closed', () => resolve()));
  return question.chosen;
}

export const createScreenCaptureHandlers = (): Handlers['screenCapture'] => ({
  sources: (_input, caller) =>
    (questions.get(caller)?.sources ?? []).map(({ id, name, thumbnail }) => ({
      id,
      name,
      thumbnail: thumbnail.toDataURL(),
    })),
  choose(id, caller) {
    const question = questions.get(caller);
    if (question) question.chosen = question.sources.find((source) => source.id === id);
  },
});
