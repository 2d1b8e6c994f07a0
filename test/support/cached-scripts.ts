// Scripts of each kind that Chromium may cache. Each version has the same length at the same URL, which
// is all that V8 itself compares.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { filesIn } from '../../scripts/lib/project.ts';
import { read, write, writeAll } from '../helpers/folders.ts';
import { until } from '../helpers/wait.ts';
import { html } from './edits.ts';

const KINDS = ['classic', 'main', 'module', 'preload', 'worker'];
/** Chromium does not cache a short script. */
const PADDING = `globalThis.padding = '${'x'.repeat(2000)}';`;

export function writeVersion(project, version) {
  const word = (kind) => `${PADDING} globalThis.word = '${kind}-${version}';`;
  const index = read(project, 'main/index.ts');
  if (!index.includes('./version.ts'))
    write(project, 'main/index.ts', `${index}import './version.ts';`);
  writeAll(project, {
    'main/version.ts': `import { app } from 'electron'; ${word('main')} console.log('RAN', word);
      app.on('web-contents-created', (_, page) => page.on('console-message', (event, _level, text) => console.log(event.message ?? text)));`,
    'preload/index.ts': `${word('preload')} console.log('RAN', word); export {};`,
    'renderer/home/index.html': html('<script src="/classic.js"></script>'),
    'renderer/public/classic.js': `${word('classic')} console.log('RAN', word);`,
    'renderer/home/index.ts': `${word('module')} console.log('RAN', word);
      new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }).onmessage = ({ data }) => console.log('RAN', data);`,
    'renderer/home/worker.ts': `${word('worker')} postMessage(word);`,
  });
}

export const allOf = (version) => KINDS.map((kind) => `${kind}-${version}`);

/** What has run, once each kind has. */
export async function wordsOf(running) {
  for (const kind of KINDS) await running.printed(new RegExp(`RAN ${kind}-\\w+\\s`));
  return [...new Set(running.output.match(/(?<=RAN )\S+/g))].sort();
}

/** Loads the page until Chromium has stored the compiled code of its module and its classic script. */
export async function fillCodeCache(launch, data, version) {
  const isCached = (kind) =>
    filesIn(join(data, 'Code Cache')).some((file) =>
      readFileSync(file).includes(`${kind}-${version}`),
    );
  await until(
    async () => {
      const running = launch();
      await wordsOf(running);
      running.child.kill(); // Not at once: Chromium writes what it has as it quits.
      await running.exited;
      return isCached('module') && isCached('classic');
    },
    () => 'the scripts in the code cache',
  );
}
