import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../lib/processes.ts';
import { type Figure, figure, RUNS, timeOf } from './measure.ts';
import { copyWithProbes } from './scratch.ts';

/** The build, with one long file that gives the checks something to do on every line. */
export function benchRuleChecks(): Figure[] {
  const [long, short] = [8000, 800].map((lines) => {
    const cwd = copyWithProbes(`lines-${lines}`);
    const code = Array.from(
      { length: lines },
      (_, line) => `export const f${line} = (a: string) => e.app.name + a.length;`,
    );
    writeFileSync(
      join(cwd, 'main/long.ts'),
      ["import * as e from 'electron';", ...code].join('\n'),
    );
    appendFileSync(join(cwd, 'main/index.ts'), "\nimport './long.ts';");
    return { cwd, times: [] as number[] };
  });
  for (let round = 0; round < RUNS; round++)
    for (const side of [long, short])
      side?.times.push(
        timeOf(() => run(process.execPath, ['scripts/run.js', 'build'], { cwd: side.cwd })),
      );
  return [figure('build with a file of 8,000 lines, ms', long?.times ?? [], short?.times ?? [], 2)];
}
