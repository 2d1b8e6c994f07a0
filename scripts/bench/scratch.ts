// The product has no hooks for measuring, so the benchmarks add theirs to a copy of it.
import {
  appendFileSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

export const scratch = mkdtempSync(join(tmpdir(), 'bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 10 }));

export const FORWARD_CONSOLE = `
app.on('web-contents-created', (_, page) => page.on('console-message', (event, _level, text) => console.log(event.message ?? text)));`;

// A task queued from an animation frame runs once that frame has been painted.
const REPORT_ROWS = `
(function look() {
  const root = document.querySelector('task-app')?.shadowRoot;
  const row = root?.querySelector('task-list')?.shadowRoot?.querySelector('task-row')?.shadowRoot;
  if (row?.querySelector('.description')) setTimeout(() => console.log('PAINTED ' + root.querySelector('h1').textContent));
  else requestAnimationFrame(look);
})();`;

export function copyWithProbes(name: string): string {
  const project = join(scratch, name);
  const isSource = (entry: string): boolean =>
    /^(main|preload|renderer|shared|scripts|package\.json|tsconfig.*)$/.test(entry);
  for (const entry of readdirSync('.').filter(isSource))
    cpSync(entry, join(project, entry), { recursive: true });
  symlinkSync(resolve('node_modules'), join(project, 'node_modules'));
  appendFileSync(join(project, 'main/index.ts'), FORWARD_CONSOLE);
  appendFileSync(join(project, 'renderer/home/index.ts'), REPORT_ROWS);
  return project;
}

export function replaceIn(project: string, file: string, from: RegExp, to: string): void {
  const text = readFileSync(join(project, file), 'utf8');
  if (!from.test(text)) throw new Error(`The benchmark expects ${String(from)} in ${file}.`);
  writeFileSync(join(project, file), text.replace(from, to));
}

const WORDS =
  'call email review write plan buy fix book send check report budget invoice meeting garden client draft order tickets café'.split(
    ' ',
  );

/** Description, priority, due and completed. Every fourth task is done. */
export function sampleRow(index: number): [string, number, string, string | null] {
  const words = [1, 20, 400].map((step) => WORDS[Math.floor(index / step) % WORDS.length]);
  const day = new Date(Date.UTC(2026, 0, 1 + ((index * 7919) % 730))).toISOString();
  return [
    `${words.join(' ')} no ${index}`,
    1 + (index % 3),
    day.slice(0, 10),
    index % 4 ? null : day,
  ];
}

export function writeCsv(rows: number): string {
  const file = join(scratch, `${rows}.csv`);
  writeFileSync(
    file,
    [
      'description,priority,due,completed',
      ...Array.from({ length: rows }, (_, index) => sampleRow(index).join()),
    ].join('\n'),
  );
  return file;
}
