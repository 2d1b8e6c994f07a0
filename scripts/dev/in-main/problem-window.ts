import { app, BrowserWindow } from 'electron';
import { join } from 'node:path';
import { toText } from '../../diagnostics/released.ts';
import type { DevMessage } from '../messages.ts';

/** Shows a failed build when there is no page to show it over. Returns its message listener. */
export function createProblemWindow(): (message: DevMessage) => void {
  app.setPath('userData', join(app.getAppPath(), '.cache/problem-window'));
  const opening = app.whenReady().then(() => new BrowserWindow({ width: 860, height: 680 }));
  let shown = '';

  return (message) => {
    if (message.type !== 'problems') return;
    const text = [
      'The build failed. Save a fix to start the app.',
      ...message.problems.map(toText),
    ].join('\n\n');
    if (text === shown) return;
    shown = text;
    const url = `data:text/plain;charset=utf-8,${encodeURIComponent(text)}`;
    // Loading is cut short, and rejects, if the next build's problems overtake these.
    void opening.then((window) => Promise.allSettled([window.loadURL(url)]));
  };
}
