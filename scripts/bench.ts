// docs/performance.md has the method. `-- app` or `-- dev` runs one half.
import { parseArgs } from 'node:util';
import { benchApp } from './bench/app.ts';
import { benchDevLoop } from './bench/dev-loop.ts';
import { prepareRuntime } from './electron/runtime.ts';
import { UserError } from './lib/user-error.ts';

const {
  values,
  positionals: [half],
} = parseArgs({ allowPositionals: true, options: { json: { type: 'boolean' } } });
if (process.platform !== 'linux')
  throw new UserError('The benchmarks read memory from /proc, so they need Linux.');

const runtime = await prepareRuntime();
const figures = [
  ...(half === 'dev' ? [] : await benchApp(runtime)),
  ...(half === 'app' ? [] : await benchDevLoop(runtime)),
];

if (values.json) console.log(JSON.stringify(figures, null, 2));
else {
  for (const { name, ratio, target, spread } of figures) {
    console.log(
      `| ${name} | ${spread.ours} | ${spread.baseline} | ${ratio.toFixed(2)} | ${target} | ${ratio <= target ? 'met' : '**missed**'} |`,
    );
  }
}
