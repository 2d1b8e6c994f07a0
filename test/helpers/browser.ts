import { chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import { read, tempFolder, write } from './folders.ts';

/** On Linux, Electron hands links to a program. An app that gets this `env` only notes them down. */
export function standInBrowser(): { env: { PATH: string }; opened: () => string[] } {
  const bin = tempFolder();
  for (const name of ['xdg-open', 'xdg-email'])
    chmodSync(write(bin, name, '#!/bin/sh\necho "$1" >> "$(dirname "$0")/opened"\n'), 0o755);
  write(bin, 'opened', '');
  return {
    env: { PATH: bin + delimiter + process.env.PATH },
    opened: () => read(bin, 'opened').split('\n').filter(Boolean),
  };
}
