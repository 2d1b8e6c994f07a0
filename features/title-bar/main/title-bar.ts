import { BrowserWindow, Menu } from 'electron';
import type { Handlers } from './ipc/channels.ts';

export const createTitleBarHandlers = (): Handlers['titleBar'] => ({
  setColors(colors, caller) {
    // macOS draws its controls in colours of its own.
    if (process.platform !== 'darwin')
      BrowserWindow.fromWebContents(caller)?.setTitleBarOverlay(colors);
  },
  showMenu({ x, y }, caller) {
    const zoom = caller.getZoomFactor();
    Menu.getApplicationMenu()?.popup({
      window: BrowserWindow.fromWebContents(caller) ?? undefined,
      x: Math.round(x * zoom),
      y: Math.round(y * zoom),
    });
  },
});
