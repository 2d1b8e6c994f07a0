// What the app prints passes through here, so one lookup serves the stacks of every process.
import type { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { dirname, relative, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { isNoise } from '../electron/noise.ts';
import { ORIGIN } from '../lib/shell.ts';
import { originalFrame, parseSourceMap } from '../lib/source-map.ts';

export function printOutputOf(child: ChildProcess, onLine = (_line: string) => {}): void {
  for (const name of ['stdout', 'stderr'] as const) {
    const input = child[name];
    if (!input) continue;
    createInterface({ input }).on('line', (line) => {
      if (!isNoise(line)) process[name].write(`${pointAtSources(line)}\n`);
      onLine(line);
    });
  }
}

const escape = (text: string): string => text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
const ROOTS = [ORIGIN, pathToFileURL('out').href, resolve('out')].map(escape).join('|');
const POSITION = new RegExp(
  `(${ROOTS})[/\\\\]([^\\s?:]+\\.[cm]?js)(?:\\?\\d+)?:(\\d+)(?::(\\d+))?`,
  'g',
);

/** Turns each position in a bundle into its position in the TypeScript source. */
export function pointAtSources(line: string): string {
  return line.replace(
    POSITION,
    (match, root: string, path: string, row: string, column?: string) => {
      const bundle = resolve('out', root === ORIGIN ? 'renderer' : '', path);
      const found = originalFrame(readMap(bundle), row, column);
      if (!found) return match;
      const source = relative('.', resolve(dirname(bundle), decodeURIComponent(found.file)));
      return `${source}:${found.position}`;
    },
  );
}

/** The last source map read. The lines of a stack are mostly of one bundle, whose map may be large. */
let latest: { text: string; map: SourceMap } | undefined;

function readMap(bundle: string): SourceMap | undefined {
  try {
    const text = readFileSync(`${bundle}.map`, 'utf8');
    if (latest?.text !== text) latest = { text, map: parseSourceMap(text) };
    return latest.map;
  } catch {
    return undefined; // A rebuild has just replaced it.
  }
}
