import { BrowserWindow, type WebPreferences } from 'electron';
import { AppError } from '../../shared/errors.ts';
import { log } from '../log.ts';
import { policy } from '../policy.ts';
import { isSite, originOf } from '../security/allowed.ts';
import { putOnSide } from '../security/may-show.ts';
import { defaultIcon, type WindowOptions } from './options.ts';

/** For every window or webview that shows a site. Its session has no app:// to reach. */
export const SITE_PREFERENCES = {
  partition: 'persist:sites',
  sandbox: true,
  contextIsolation: true,
  webSecurity: true,
  allowRunningInsecureContent: false,
  nodeIntegration: false,
  nodeIntegrationInSubFrames: false,
  nodeIntegrationInWorker: false,
  webviewTag: false,
  safeDialogs: true, // Or one alert after another would keep the window from being closed.
} satisfies WebPreferences;

/** Opens a window on one of the policy's sites, in the sandbox and with no bridge. */
export function openSite(url: string, options: WindowOptions = {}): BrowserWindow {
  if (!isSite(policy, url)) {
    const line = `sites: ['${originOf(url)}'],`;
    throw new AppError('forbidden', `To show ${originOf(url)}, add to main/policy.ts: ${line}`);
  }
  const window = new BrowserWindow({
    ...defaultIcon(),
    ...options,
    webPreferences: SITE_PREFERENCES,
  });
  putOnSide(window.webContents, 'site');
  window.loadURL(url).catch(() => log.info(`Loading ${originOf(url)} was cut short.`));
  return window;
}
