// The wording of each problem that stops or troubles a build and breaks no loader rule, by its code.
import type { Messages, Wording } from './wording.ts';

/** For './a.ts?worker', the flag is `worker`. */
type Query = { specifier: string; flag: string };

export const INSTALL_IT = 'Install the package, and import only a path that it exports.';
const INSTALL_VITE = 'npm install --save-dev vite@8';
const LET_VITE_BUILD = 'Let Vite build the pages, with a renderer/vite.config.ts.';
const UPGRADE =
  'run the upgrade, `npx --package=<the template> electron-esm-starter --upgrade .`, and then `npm install`.';

const fileOf = (specifier: string): string => specifier.replace(/\?.*/, '');
const urlOf = (specifier: string): string => `new URL('${fileOf(specifier)}', import.meta.url)`;
const onlyVite = (specifier: string): string =>
  `Only Vite gives ${specifier.replace(/^[^?]*/, '')} in "${specifier}" its meaning.`;

export function viteQueryInNode({ specifier, flag }: Query): Wording {
  const url = urlOf(specifier);
  const isText = flag === 'raw' || flag === 'inline';
  const forFile = /worker/i.test(flag) ? `new Worker(${url})` : `fileURLToPath(${url})`;
  return [onlyVite(specifier), `Write ${isText ? `readFileSync(${url}, 'utf8')` : forFile}.`];
}

function fixInPage({ specifier, flag }: Query): string {
  const url = urlOf(specifier);
  if (flag === 'react' || flag === 'component') return LET_VITE_BUILD;
  if (flag === 'init') return `Write WebAssembly.instantiateStreaming(fetch(${url})).`;
  if (flag === 'inline')
    return `Import '${fileOf(specifier)}?raw', which gives its text as it is written.`;
  if (!/worker/i.test(flag) || /[?&]url\b/.test(specifier)) return `Write ${url}.href.`;
  return `Write new ${flag === 'sharedworker' ? 'SharedWorker' : 'Worker'}(${url}, { type: 'module' }).`;
}

export const BUILD_MESSAGES = {
  /** What another tool or the app has said, in its own words. */
  other: ({ text, fix }: { text: string; fix?: string }) => [text, fix],
  'source-gone': () => ['The file is missing.'],
  'same-output': ({ file, output }: { file: string; output: string }) => [
    `${file} and another file would both become out/${output}. Rename one.`,
  ],
  'public-file-shadows': ({ file }: { file: string }) => [
    `${file} has the address of a file that the build makes. Rename it.`,
  ],
  'copied-unbundled': ({ file }: { file: string }) => [
    `${file} is copied without its imports, which matters only if a page runs it.`,
  ],
  'decorator-metadata': ({ tsconfig }: { tsconfig: string }) => [
    `The build cannot emit what emitDecoratorMetadata asks for, which is on for ${tsconfig}.`,
    "Turn that option off, and give each decorator the type that it needs, as in @Column('text') or @inject(Service).",
  ],
  'second-page-entry': ({ used }: { used: string }) => [
    `This page also has ${used}, so this file is left out.`,
    'Delete one of them, or name the entry in index.html by its own ending.',
  ],
  'webview-without-sites': () => [
    'A webview stays empty while no site is listed.',
    "Add to main/policy.ts: sites: ['https://example.com'],",
  ],
  'inline-script': () => [
    "The content policy will refuse this page's inline script.",
    'Move its code into a file of the page. See docs/policy.md for the line that would allow it.',
  ],
  'inline-worker': () => [
    "In a build, the content policy will refuse this file's inline worker.",
    "Leave out &inline, or add to main/policy.ts: contentPolicy: { 'worker-src': ['blob:'] },",
  ],
  'shell-version': ({ found, wanted }: { found: number; wanted: number }) => [
    `This project's shell has version ${found}, and the tooling is for version ${wanted}.`,
    found > wanted
      ? `Run \`npm install\`. If the tooling is then still the older one, ${UPGRADE}`
      : `To bring the shell up to date, ${UPGRADE}`,
  ],
  'shell-lacks-export': ({ name }: { name: string }) => [
    `Watch mode needs this file of the shell to export ${name}.`,
    `Put that back. If the shell is older than the tooling, ${UPGRADE}`,
  ],
  'migration-edited': ({
    number,
    file,
    isRemoved,
  }: {
    number: number;
    file: string;
    isRemoved: boolean;
  }) => [
    `Migration ${number} has been ${isRemoved ? 'removed' : 'edited'} since it was applied to ${file}, which does not have that change.`,
    'Run `npm run roll-back`. It puts the development data back to before that migration, and keeps a copy.\n' +
      '         If the migration has been released, undo the change and add a new one.',
  ],
  /** `name` is the package that does it. */
  'run-as-node': ({ isFork, name }: { isFork: boolean; name?: string }) => [
    `${name ? `"${name}"` : 'This'} ${isFork ? 'calls fork, which starts' : 'sets ELECTRON_RUN_AS_NODE, to start'} Electron as Node. The packaged app cannot do that, since its runAsNode fuse is off.`,
    `${name ? 'If the app uses that part of the package, set' : 'Set'} \`runAsNode: true\` in electron-builder.yml. Any program on the user’s machine can then run its own code as your app, with the app’s permissions. ` +
      (name
        ? `If not, add to package.json: "electron-esm-check": { "ignore": ["run-as-node:**/${name}"] }`
        : 'Or, if the script needs no stdin, start it with utilityProcess.fork.'),
  ],

  /** `name` is a global, or a specifier in quotes. `file` is the team's last in the chain. */
  'node-on-web': ({ name, file }: { name: string; file: string }) => [
    `The web edition cannot use ${name}, which a browser does not have.`,
    file.startsWith('main/')
      ? `Write web/${file} with the same exports, which then takes that file's place on the web. Or leave what needs it out of web/handlers.ts.`
      : 'Use the browser’s own API here. A method that web/handlers.ts leaves out answers desktop-only.',
  ],
  'main-value-on-web': ({ name }: { name: string }) => [
    `import.meta.env.${name} is undefined on the web, since anyone can read a site's code.`,
    'If the value is no secret, give it the prefix APP_.',
  ],
  'url-without-base': ({ url, base }: { url: string; base: string }) => [
    `If "${url}" is meant as this site's file, it will not be found below ${base}.`,
    `Write \`\${import.meta.env.BASE_URL}${url.slice(1)}\`, which holds on the desktop too.`,
  ],
  'sqlite-not-installed': ({ version }: { version: string }) => [
    'The web edition needs SQLite’s own WebAssembly build for this database.',
    `npm install --save-dev --save-exact @sqlite.org/sqlite-wasm@${version}`,
  ],

  'needs-vite': ({ file }: { file: string }) => [`Only Vite builds ${file}.`, LET_VITE_BUILD],
  'vite-query-in-page': (query: Query) => [onlyVite(query.specifier), fixInPage(query)],
  'vite-query-in-preload': viteQueryInNode,
  'import-meta-glob': () => [
    'Only Vite has import.meta.glob.',
    'Write import(`./parts/${name}.ts`), which builds every file that matches, and list the names.',
  ],
  'vite-not-installed': () => [
    'This file hands the pages to Vite, which is not installed.',
    INSTALL_VITE,
  ],
  'vite-too-old': ({ version }: { version: string }) => [
    `The pages need Vite 8.1 or later, and not ${version}.`,
    INSTALL_VITE,
  ],
  'vite-refuses-path': ({ path, sign }: { path: string; sign: string }) => [
    `Vite cannot work in ${path}, because that path has a "${sign}".`,
    'Rename or move the folder.',
  ],
  'vite-ended': ({ code, signal }: { code: number | null; signal: string | null }) => [
    `Vite ended with ${signal ?? `code ${code}`}.`,
  ],
  'vite-error': ({ text }: { text: string; isStylesheetMissing: boolean }) => [text],
  'vite-misses-package': ({ specifier }: { specifier: string }) => [
    `Could not resolve "${specifier}".`,
    INSTALL_IT,
  ],
  'vite-copies-source': ({ name }: { name: string }) => [
    'A page names this file by its address, and Vite would copy it as it is, not compiled.',
    `Take the address from \`import address from './${name}?worker&url'\`.`,
  ],
  'server-proxy': () => [
    'A built app has no server.proxy, so what relies on it works only in watch mode.',
    'Make those requests in main, or allow their origin in main/policy.ts.',
  ],
  'policy-in-meta-tag': () => [
    'A content policy in a meta tag keeps hot updates from this page.',
    'Delete the tag. The app sets a policy itself, which main/policy.ts adds to.',
  ],
} satisfies Messages;
