// The product has no hooks for measuring, so the benchmarks add theirs to a copy of it.
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { cachedPackages } from '../lib/cache.ts';
import { run } from '../lib/processes.ts';
import { filesIn, SOURCE_FOLDERS } from '../lib/project.ts';
import { remove } from '../lib/remove.js';

export const scratch = mkdtempSync(join(tmpdir(), 'bench-'));
process.on('exit', () => remove(scratch));

/** Runs a job with the sample's own code, and returns what it printed. */
export const inSample = (...args: string[]): string =>
  run(process.execPath, ['--import', 'tsx', 'test/sample/bench.child.ts', ...args]);

export const FORWARD_CONSOLE = `
app.on('web-contents-created', (_, page) => page.on('console-message', (event, _level, text) => console.log(event.message ?? text)));`;

// A task queued from an animation frame runs once that frame has been painted.
export const REPORT_FRAME = 'requestAnimationFrame(() => setTimeout(() => console.log("PAINTED")))';
const REPORT_ROWS = `
(function look() {
  const root = document.querySelector('task-app')?.shadowRoot;
  const row = root?.querySelector('task-list')?.shadowRoot?.querySelector('task-row')?.shadowRoot;
  const text = row?.querySelector('.description')?.textContent;
  if (text) setTimeout(() => console.log('PAINTED ' + root.querySelector('h1').textContent + '\\\\nSHOWS ' + text));
  else requestAnimationFrame(look);
})();`;

export function copyWithProbes(name: string): string {
  const project = join(scratch, name);
  const isSource = (entry: string): boolean =>
    /^(main|preload|renderer|shared|scripts|assets|package\.json|electron-builder\.yml|tsconfig.*)$/.test(
      entry,
    );
  for (const entry of readdirSync('.').filter(isSource))
    cpSync(entry, join(project, entry), { recursive: true });
  symlinkSync(resolve('node_modules'), join(project, 'node_modules'));
  appendFileSync(join(project, 'main/index.ts'), FORWARD_CONSOLE);
  appendFileSync(join(project, 'renderer/home/index.ts'), REPORT_ROWS);
  return project;
}

const LIBRARIES = ['echarts@6', '@material/web@2', 'date-fns@4'];

/** The component that gets saved imports three large packages, and shows something of each. */
export async function addLibraries(project: string): Promise<string> {
  const installed = await cachedPackages(LIBRARIES);
  symlinkSync(join(installed, 'node_modules'), join(project, 'renderer/node_modules'));
  const file = 'renderer/tasks/task-app.ts';
  const imports = `import '@material/web/all.js';
    import { format } from 'date-fns';
    import * as echarts from 'echarts';
    const draw = (event: Event) => echarts.init(event.target as HTMLElement);`;
  replaceIn(project, file, /^/, imports);
  const button = "<md-filled-button @click=${draw}>${format(0, 'PP')}</md-filled-button>";
  replaceIn(project, file, /<\/header>/, `${button}$&`);
  return project;
}

/** Adds nine times the sample's number of source files: features of ten modules, in main and in the page. */
export function growTenfold(project: string): string {
  const count = 9 * SOURCE_FOLDERS.flatMap(filesIn).length;
  const body = (name: string): string =>
    `export function ${name}(rows: { id: string; size: number }[]): number {
      const sizes = new Map(rows.map(({ id, size }) => [id.toLowerCase(), size * 2]));
      return [...sizes.values()].reduce((sum, size) => sum + size, 0);
    }`;
  for (let feature = 0; feature < count / 10; feature++) {
    const [folder, entry] =
      feature % 4 ? ['main', 'main/handlers.ts'] : ['renderer/home', 'renderer/home/index.ts'];
    const parts = Array.from({ length: 9 }, (_, part) => `part${part}`);
    mkdirSync(join(project, folder, `feature${feature}`));
    const write = (name: string, code: string): void =>
      writeFileSync(join(project, folder, `feature${feature}/${name}.ts`), code);
    for (const part of parts) write(part, body(part));
    write(
      'index',
      `${parts.map((part) => `import { ${part} } from './${part}.ts';`).join('\n')}\nexport const all = [${parts.join()}].map((one) => one([]));`,
    );
    appendFileSync(
      join(project, entry),
      `\nexport { all as all${feature} } from './feature${feature}/index.ts';`,
    );
  }
  return project;
}

export function writeFiles(folder: string, files: Record<string, string>): string {
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  return folder;
}

export const newDataFolder = (): string => mkdtempSync(join(scratch, 'data-'));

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
