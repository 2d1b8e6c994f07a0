// This folder runs in the packaged app. Only Electron can read an asar, so a path that is handed to
// another program has to name the copy in app.asar.unpacked.
import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** The asar that this module is loaded from. Undefined in an app that is not packaged. */
export const archive = /^.*[/\\]app\.asar(?=[/\\]out[/\\])/.exec(
  fileURLToPath(import.meta.url),
)?.[0];

/** In a shell's command, a slash may be either kind or doubled, and any other sign may be escaped. */
const patternOf = (path: string): string =>
  path.replace(/[^\w\u0080-\uffff]/g, (sign) =>
    /[/\\]/.test(sign) ? '[/\\\\]{1,2}' : `[\\\\^]?\\${sign}`,
  );

const spellings = archive ? [archive, pathToFileURL(archive).href].map(patternOf) : [];
const IN_ARCHIVE = new RegExp(`(?:${spellings.join('|')})(?=[/\\\\])`, 'g');

/** Maps each path in a text, which may be one path, a list of them or a shell's command. */
export function unpacked(text: string): string {
  const mapped = text.replace(IN_ARCHIVE, '$&.unpacked');
  // Electron has its own way with some packed files, as in `execFile`.
  const isOnlyPacked = mapped !== text && existsSync(text) && !existsSync(mapped);
  return isOnlyPacked ? text : mapped;
}
