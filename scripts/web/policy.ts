// The desktop's content policy, as far as a meta tag can set it.
import { servedAt } from '../analysis/project/page.ts';
import type { Target } from '../build/targets.ts';
import { DiagnosticError } from '../diagnostics/terminal.ts';
import { SHELL_FILES } from '../lib/shell.ts';
import { messageOf, UserError } from '../lib/user-error.ts';
import { APP_FOR_POLICY, reexport } from './app.ts';
import { withContents } from './plugins.ts';
import { compileScript } from './runtime.ts';

/** A browser takes these only from a header. */
const NOT_IN_META = /^(frame-ancestors|report-uri|report-to|sandbox)\b/;

interface PolicyModule {
  policy: object;
  contentPolicyOf: (policy: object) => string;
}

/** It is built as all of the site is, so it cannot carry a MAIN_ value into a page. */
export async function readContentPolicy(base: Target): Promise<string> {
  const contents = withContents({ 'page/app.ts': reexport(APP_FOR_POLICY) });
  const define = { ...base.options.define, 'process.env': '{}' };
  const { path, files, errors } = await compileScript(base, 'policy', 'page/app.ts', [contents], {
    sourcemap: false,
    define,
  });
  // It runs here and not in a browser, so it may ask `process`, as for the flags of the app's start.
  const obstacles = errors.filter(
    ({ code, args }) => code !== 'node-on-web' || args.name !== 'process',
  );
  if (obstacles.length > 0) throw new DiagnosticError(obstacles);
  const code = Buffer.from(files.get(servedAt(path)) ?? []).toString('base64');
  try {
    const { policy, contentPolicyOf } = (await import(
      `data:text/javascript;base64,${code}`
    )) as PolicyModule;
    const directives = contentPolicyOf(policy)
      .split('; ')
      .filter((one) => !NOT_IN_META.test(one));
    return withSources(directives.join('; '), 'manifest-src', ["'self'"]);
  } catch (error) {
    throw new UserError(`${SHELL_FILES.policy} failed in the web build: ${messageOf(error)}`);
  }
}

export function withSources(policy: string, name: string, sources: string[]): string {
  const directives = policy.split('; ');
  const own = directives.find((one) => one.startsWith(`${name} `)) ?? name;
  return [...directives.filter((one) => one !== own), [own, ...sources].join(' ')].join('; ');
}
