// The browser in which the web edition is tested and measured. None is downloaded.
import { delimiter, join } from 'node:path';
import { isFile } from '../lib/paths.ts';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
  'msedge.exe',
];

/** Besides Playwright's own, which keep the browser from calling its maker. */
export const CHROMIUM_SWITCHES = ['--disable-gpu', '--disable-quic'];

export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM || onPath.find(isFile);
}
