// `node scripts/run.js build` runs build.ts: the one in the project's scripts/, or else the one here.
import { existsSync } from 'node:fs';
import module from 'node:module';
import { join, resolve } from 'node:path';
import { importTypeScript, TOOLING } from './lib/load.js';

// From Node 22, this spares each command the compiling of its bundle.
Reflect.get(module, 'enableCompileCache')?.(resolve('.cache/compiled'));

const [command] = process.argv.splice(2, 1);
if (process.argv[2] === '--') process.argv.splice(2, 1); // npm drops it, and pnpm passes it on.
// Commands of their own, so that the desktop's load nothing of the web edition.
const isForWeb = (command === 'build' || command === 'dev') && process.argv.includes('--web');
const name = isForWeb ? `${command}-web` : command;

// esbuild is written in Go, and builds sooner if that collects its garbage less often. A command
// that soon exits can let a gigabyte of it pile up.
if (command === 'build') process.env.GOMEMLIMIT ??= '1GiB';
process.env.GOGC ??= command === 'build' ? 'off' : '400';

const script = [resolve('scripts'), TOOLING]
  .map((folder) => join(folder, `${name}.ts`))
  .find((file) => existsSync(file));
if (!script) {
  console.error(
    `There is no command "${name ?? ''}". See docs/commands.md, or add scripts/${name ?? 'NAME'}.ts.`,
  );
  process.exit(1);
}

try {
  await importTypeScript(script, resolve('.cache'));
} catch (error) {
  const isForUser =
    error instanceof Error && 'code' in error && /^(USER|ERR_PARSE_ARGS)/.test(String(error.code));
  console.error(isForUser ? error.message : error);
  process.exit(1);
}
