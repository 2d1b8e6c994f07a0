import { posix, win32 } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Opened {
  /** Absolute paths. They need not exist. */
  files: string[];
  /** Deep links. Any web page can make one, so treat them as untrusted input. */
  urls: string[];
}

/** What a command line asks to open. When unpackaged, its first word is the app's own folder. */
export function openedBy(
  { argv, cwd }: { argv: string[]; cwd: string },
  isPackaged: boolean,
  platform: NodeJS.Platform,
): Opened {
  const path = platform === 'win32' ? win32 : posix;
  const opened: Opened = { files: [], urls: [] };
  const words = argv.slice(1).filter((word) => word && !word.startsWith('-'));
  for (const word of words.slice(isPackaged ? 0 : 1)) {
    // One letter before the colon is a drive.
    if (!/^[a-z][a-z\d+.-]+:/i.test(word)) opened.files.push(path.resolve(cwd, word));
    // Linux desktops pass files in this form.
    else if (word.startsWith('file:///')) opened.files.push(pathOf(word));
    else opened.urls.push(word);
  }
  return opened;
}

function pathOf(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    return url; // Malformed. The hook's own attempt to open it will say that there is no such file.
  }
}
