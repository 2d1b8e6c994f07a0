// docs/performance.md has the method. `-- app`, `-- package`, `-- dev`, `-- react`, `-- web` or `-- checks`
// runs one part.
import { parseArgs } from 'node:util';
import { benchApp } from './bench/app.ts';
import { benchChecker } from './bench/checker.ts';
import { benchDevLoop } from './bench/dev-loop.ts';
import { benchPackaged } from './bench/packaged.ts';
import { benchReact } from './bench/react.ts';
import { benchRuleChecks } from './bench/rule-checks.ts';
import { benchWeb } from './bench/web.ts';
import { prepareRuntime } from './electron/runtime.ts';
import { requireSample } from './lib/project.ts';
import { UserError } from './lib/user-error.ts';

const {
  values,
  positionals: [part],
} = parseArgs({ allowPositionals: true, options: { json: { type: 'boolean' } } });
requireSample('test/sample');
if (process.platform !== 'linux')
  throw new UserError('The benchmarks read memory from /proc, so they need Linux.');

const runtime = await prepareRuntime();
const runs = (name: string): boolean => (part ?? name) === name;
const figures = [
  ...(runs('app') ? await benchApp(runtime) : []),
  ...(runs('package') ? await benchPackaged(runtime) : []),
  ...(runs('dev') ? await benchDevLoop(runtime) : []),
  ...(runs('dev') || runs('react') ? await benchReact(runtime) : []),
  ...(runs('web') ? await benchWeb(runtime) : []),
  ...(runs('checks') ? [...benchRuleChecks(), ...benchChecker()] : []),
];

if (values.json) console.log(JSON.stringify(figures, null, 2));
else {
  for (const { name, ratio, target, spread } of figures) {
    const verdict = target && (ratio <= target ? 'met' : '**missed**');
    console.log(
      `| ${name} | ${spread.ours} | ${spread.baseline} | ${ratio.toFixed(2)} | ${target ?? 'none'} | ${verdict ?? ''} |`,
    );
  }
}
