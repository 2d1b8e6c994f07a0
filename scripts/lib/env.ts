import { existsSync, readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import { UserError } from './user-error.ts';

export interface Env {
  mode: string;
  sandbox: boolean;
  values: Record<string, string | undefined>;
  /** Set only for the web edition: the path that its site is served from, as in '/' or '/app/'. */
  webBase?: string;
}

/** Takes `--mode X` or `--mode=X` out of the arguments. The rest are for the app. */
export function takeMode(args: string[], usual: string): { mode: string; rest: string[] } {
  const at = args.findIndex((argument) => /^--mode(=|$)/.test(argument));
  if (at < 0) return { mode: usual, rest: args };
  const inlineValue = args[at]?.split('=')[1];
  const mode = inlineValue ?? args[at + 1] ?? '';
  if (!/^\w[\w-]*$/.test(mode)) throw new UserError('--mode needs a name, as in --mode staging.');
  return { mode, rest: args.toSpliced(at, inlineValue === undefined ? 2 : 1) };
}

/** Later files win over earlier ones, and the real environment wins over all. */
export function loadEnv(mode: string): Env {
  const files = ['.env', '.env.local', `.env.${mode}`, `.env.${mode}.local`].filter(existsSync);
  const values: Env['values'] = {};
  for (const file of files)
    Object.assign(values, parseEnv(readFileSync(file, 'utf8').replace(/^\ufeff/, '')));
  Object.assign(values, process.env);

  const { APP_SANDBOX = 'false' } = values;
  if (!['true', 'false'].includes(APP_SANDBOX))
    throw new UserError(`APP_SANDBOX must be true or false, not "${APP_SANDBOX}".`);
  return { mode, sandbox: APP_SANDBOX === 'true', values };
}

/** `import.meta.env` for one process: the values with its own prefix, or with APP_. */
export function definesFor(
  folder: string,
  { mode, sandbox, values, webBase = '/' }: Env,
  isDev = false,
): Record<string, string> {
  const isVisible = new RegExp(`^(APP|${folder.toUpperCase()})_\\w+$`);
  const visible = Object.entries(values).filter(([name]) => isVisible.test(name));
  const builtIn = { MODE: mode, DEV: isDev, PROD: !isDev, SANDBOX: sandbox };
  const ofPages = folder === 'renderer' ? { BASE_URL: webBase, SSR: false } : {};
  const always = { ...builtIn, ...ofPages };
  return {
    // Value by value, so that only those which the code names end up in the bundle.
    ...Object.fromEntries(
      [...visible, ...Object.entries(always)].map(([name, value]) => [
        `import.meta.env.${name}`,
        JSON.stringify(value),
      ]),
    ),
    'import.meta.env': JSON.stringify(always),
  };
}
