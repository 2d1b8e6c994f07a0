// The wording of each problem that breaks a loader rule, by the rule's id and the problem's code.
import { packageNameOf } from '../lib/package-name.ts';
import { INSTALL_IT, viteQueryInNode } from './build-messages.ts';
import { type Messages, saveProd, type Wording } from './wording.ts';

type Name = { name: string };
type Specifier = { specifier: string };
type InPackage = Name & { file: string };
/** `similar` is a file of nearly that name. */
type Missing = Specifier & { similar?: string };

const USE_CREATE_REQUIRE = 'Load it through createRequire(import.meta.url).';
const USE_IMPORT = 'Load it with import or import().';
const ASK_MAIN = 'Do this work in main, and call it through the contract.';
const FROM_SOURCE_FILE = 'Correct the path. It starts from this source file.';
const AS_A_PAGE = 'Make it a page, renderer/<name>/index.html, and open that with windows.open.';
const WITH_THE_FUSE = `${AS_A_PAGE} Or set \`grantFileProtocolExtraPrivileges: true\` in electron-builder.yml.`;

const IN_PLACE_OF: Record<string, string> = {
  __dirname: "Use fileURLToPath(new URL('.', import.meta.url)).",
  __filename: 'Use fileURLToPath(import.meta.url).',
  require: 'Use import, or createRequire(import.meta.url).',
  Buffer: 'Use Uint8Array, TextEncoder and TextDecoder.',
  setImmediate: 'Use setTimeout.',
  clearImmediate: 'Use clearTimeout.',
};

/** What a package may need that a bundle does not give it. */
export const NEEDS: Record<string, string> = {
  __dirname: '__dirname',
  __filename: '__filename',
  require: 'a real require',
  createRequire: 'files that it requires',
  'import.meta': 'its own files',
};

const declaredTwice = ({ name }: Name): Wording => [
  `${name} is declared twice, which is a syntax error.`,
  'If one is in a bundler’s banner, rename it there, or have the banner set it on globalThis.',
];

const unlessSimilar = (similar: string | undefined, [message, fix]: Wording): Wording =>
  similar
    ? [`${message} There is ${similar}.`, 'Make the path and the file’s name agree.']
    : [message, fix];

const noFileFor = ({ specifier, similar }: Missing): Wording =>
  unlessSimilar(similar, [
    `There is no file for "${specifier}".`,
    'Correct the path, or have the build and the packaging include the file.',
  ]);

const forgeShips = (plugin: string, folder: string): string =>
  `Forge’s ${plugin} plugin ships only ${folder}/`;

const filesIn = (config: string): string =>
  config === 'package.json' ? '"build.files" in package.json' : `"files" in ${config}`;

const fileSetFor = (name: string): string =>
  `to electron-builder’s "files": { from: node_modules/${name}, to: node_modules/${name} }`;

export const RULE_MESSAGES = {
  'await-setup': {
    'floating-import': () => [
      'Nothing waits for this import(), so it may finish after `ready`.',
      'Await it, or move it into the function that needs it.',
    ],
  },
  'bundled-electron': {
    'electron-in-bundle': () => [
      'The npm package "electron" is bundled in here. It exports a path, and not the API.',
      'Mark "electron" as external in the bundler.',
    ],
  },
  'bundler-order': {
    'await-overtaken': ({ file, awaiting }: { file: string; awaiting: string }) => [
      `ESM would run ${file} while ${awaiting} is still at its top-level await. A bundle runs it afterwards.`,
      `If it should wait, import ${awaiting} in it. If not, import it before that module.`,
    ],
    'package-hoisted': ({ specifier, earlier }: Specifier & { earlier: string }) => [
      `In a bundle, "${specifier}" would run before ${earlier}, which is imported first.`,
      `If the order matters, use \`await import('${specifier}')\`. If not, import the package first.`,
    ],
  },
  'commonjs-in-esm': {
    'commonjs-export': ({ name }: Name) => [
      `An ES module has no ${name}.`,
      'Use export, or name the file .cjs.',
    ],
    'loaded-as-module': ({ name }: Name) => [
      `${name} is written as CommonJS, but ${name.endsWith('.mjs') ? 'its ending' : '"type": "module"'} has it loaded as a module.`,
      'Name it .cjs, or write it with import and export.',
    ],
  },
  'commonjs-named-import': {
    'undetected-export': ({
      specifier,
      name,
      extension,
    }: Specifier & Name & { extension: string }) => [
      `"${specifier}" is ${{ '.json': 'JSON', '.node': 'an addon' }[extension] ?? 'CommonJS'}, and Node finds no export "${name}" in it.`,
      `Import its default, and take ${name} from that.`,
    ],
  },
  'dynamic-require': {
    'require-shim': ({ argument, isOurBuild }: { argument: string; isOurBuild: boolean }) => [
      `Bundled CommonJS calls require(${argument}), which a module cannot.`,
      isOurBuild
        ? 'Leave that package out of the bundle, and list it in "dependencies".'
        : 'Leave that package out of the bundle, or have the bundler start each file with a require from createRequire(import.meta.url).',
    ],
    'package-calls-require': ({ name, file, required }: InPackage & { required: string }) => [
      `"${name}" is bundled, but ${file} calls require("${required}"), which a module cannot.`,
      saveProd(name),
    ],
  },
  'electron-exports': {
    'export-too-new': ({ name, major }: Name & { major?: number }) => [
      `Electron ${major} has no export "${name}".`,
      'Use a newer Electron.',
    ],
    'export-of-other-process': ({
      name,
      place,
      isOfPreload,
    }: Name & { place: string; isOfPreload: boolean }) => [
      `In ${place} code, "electron" has no export "${name}".`,
      `Use it in ${isOfPreload ? 'a preload' : 'main'}, and send a message there.`,
    ],
    'package-of-other-process': ({
      specifier,
      name,
      place,
      file,
      hasCommonJs,
      isBundled,
    }: Specifier & InPackage & { place: string; hasCommonJs: boolean; isBundled: boolean }) => [
      `"${specifier}" cannot be imported in ${place} code: ${file} imports "${name}" from "electron", which has no such export there.`,
      hasCommonJs
        ? `Load its CommonJS build, with createRequire from 'node:module': const { … } = createRequire(import.meta.url)('${specifier}') as typeof import('${specifier}');` +
          (isBundled ? `\n         ${saveProd(specifier)}` : '')
        : 'It has no CommonJS build that createRequire could load. Import an entry of it that is meant for this process, or use another version or another package.',
    ],
  },
  'empty-import-meta': {
    'import-meta-emptied': ({ property }: { property: string }) => [
      `A bundler has replaced import.meta by an empty object, so import.meta.${property} is undefined here.`,
      'Build this file as an ES module, leave the package that has this code out of the bundle, or have the bundler define that value from __filename.',
    ],
  },
  'esm-only-package': {
    'require-of-module': ({ specifier, version }: Specifier & { version?: string }) => [
      `"${specifier}" is an ES module, and Electron ${version ?? 'before 34.5'} cannot require one.`,
      USE_IMPORT,
    ],
    'require-of-await': ({ specifier }: Specifier) => [
      `"${specifier}" is an ES module, and one with a top-level await cannot be required.`,
      USE_IMPORT,
    ],
    'require-leads-to-await': ({ specifier = 'This' }: Partial<Specifier>) => [
      `"${specifier}" imports a module with a top-level await, and so cannot be required.`,
      USE_IMPORT,
    ],
  },
  'import-extension': {
    'no-extension': ({ specifier, exact }: Specifier & { exact: string }) => [
      `Node tries no ending and no index file for "${specifier}".`,
      `Import "${exact}".`,
    ],
    'variable-import': () => [
      'In a bundle, a variable import finds a file only by its whole name.',
      'End it with the files’ own ending, as in `./words/${name}.ts`.',
    ],
    'assert-removed': () => [
      'From Electron 35, `assert` after an import is a syntax error.',
      'Write `with` in its place.',
    ],
    'assert-ignored': ({ specifier }: Specifier) => [
      `From Electron 35, import() ignores \`assert\`, and so refuses "${specifier}".`,
      'Write `with` in its place.',
    ],
    'with-too-new': () => [
      'Before Electron 30, `with` after an import is a syntax error.',
      'Load the file through createRequire(import.meta.url).',
    ],
    'no-json-attribute': ({ specifier, hasAttributes }: Specifier & { hasAttributes: boolean }) => [
      `Node imports "${specifier}" only with an attribute that says JSON.`,
      hasAttributes ? "Add `with { type: 'json' }`." : USE_CREATE_REQUIRE,
    ],
    'typescript-package': ({ specifier, isOurBuild }: Specifier & { isOurBuild: boolean }) => [
      `"${specifier}" is TypeScript, which Node does not load from a package.`,
      isOurBuild
        ? `Move it to devDependencies, so that the build compiles it: npm install --save-dev ${packageNameOf(specifier)}`
        : 'Bundle it, or compile it and have its package.json name the result.',
    ],
    'not-importable': ({ extension }: { extension: string }) => [
      `A ${extension} file cannot be imported here.`,
      "Read it from new URL('./its name', import.meta.url).",
    ],
    'vite-query-in-main': viteQueryInNode,
  },
  'import-path': {
    'import-of-path': () => [
      'import() is given a path. On Windows that is no URL, and nor is one with # or % in it.',
      'Pass pathToFileURL(path).href.',
    ],
  },
  'missing-dependency': {
    'no-package': ({ name }: Name) => [
      `The package "${name}" is missing.`,
      `Add it to "dependencies": npm install --save-prod ${name}`,
    ],
    'generated-folder-missing': ({ name }: Name) => [
      `node_modules/${name} is missing. It is no package, but a folder that a package generates.`,
      `Run that package’s generator before the build. If the packager leaves the folder out, add ${fileSetFor(name)}`,
    ],
    'generated-folder-left-out': ({ name }: Name) => [
      `node_modules/${name} is loaded at run time, but is no package, so a packager may leave it out.`,
      `Add ${fileSetFor(name)}`,
    ],
    'not-installed': ({ name }: Name) => [
      `The package "${name}" is a dependency, but is not installed.`,
      'Install the app’s packages.',
    ],
    'not-checked': ({ specifier }: Specifier) => [
      `"${specifier}" is not installed, so it was not checked.`,
      'Install it, if it is meant for this system.',
    ],
    'not-exported': ({ specifier, loader }: Specifier & { loader: string }) => [
      `"${specifier}" is not exported for ${loader} by its package.json.`,
      'Use a path that it lists under "exports".',
    ],
    'no-file-in-package': noFileFor,
    'no-package-entry': ({
      name,
      path,
      isPackaged,
    }: Name & { path: string; isPackaged?: boolean }) => [
      `There is no file for "${name}", which leads to ${path}.`,
      isPackaged
        ? 'Build that package before packaging, and see whether the packager’s settings exclude the file.'
        : 'If that package is your own, build it. Otherwise install it again.',
    ],
    'builtin-too-new': ({ specifier, major }: Specifier & { major?: number }) => [
      `Electron ${major} has no "${specifier}".`,
      'Use a newer Electron.',
    ],
    'bundler-misses-package': ({ text }: { text: string }) => [text, INSTALL_IT],
    'computed-package-import': ({ specifier, name }: Specifier & Name) => [
      `The build cannot tell which files "${specifier}" needs.`,
      saveProd(name),
    ],
    'required-not-packaged': ({ name }: Name) => [
      `"${name}" is required at run time, but is not packaged.`,
      saveProd(name),
    ],
    'package-left-out': ({ name }: Name) => [
      `The package "${name}" is a dependency, but the packager has left it out.`,
      'Bundle it, or see whether the packager’s settings exclude node_modules or this package.',
    ],
    'dev-dependency': ({ name }: Name) => [
      `"${name}" is loaded at run time, but is a devDependency, which packagers leave out.`,
      'Move it to "dependencies", or bundle it.',
    ],
    'unlisted-dependency': ({ name }: Name) => [
      `"${name}" is loaded at run time, but package.json does not list it, so packagers leave it out.`,
      'Add it to "dependencies", or bundle it.',
    ],
    'peer-left-out': ({ name, importer }: Name & { importer: string }) => [
      `"${importer}" loads its peer dependency "${name}", and packagers leave a peer out.`,
      `Add it to the app’s "dependencies": npm install --save-prod ${name}`,
    ],
    'package-excluded': ({ name, pattern, config }: Name & { pattern: string; config: string }) => [
      `"${name}" is loaded at run time, but ${pattern} under ${filesIn(config)} leaves it out.`,
      'Bundle it, or take that pattern out.',
    ],
    'forge-ships-no-package': ({
      name,
      plugin,
      folder,
    }: Name & { plugin: string; folder: string }) => [
      `"${name}" is loaded at run time, but ${forgeShips(plugin, folder)}, and no node_modules.`,
      'Bundle it, by taking it off the externals. If it cannot be, copy it in a packageAfterCopy hook.',
    ],
  },
  'missing-export': {
    'no-export': ({ specifier, name }: Specifier & Name) => [
      `"${specifier}" has no export "${name}".`,
      name === 'default'
        ? 'Import names from it, or use `import * as`.'
        : 'Import a name that it exports. If this is a type, write `type` before it.',
    ],
  },
  'missing-file': {
    'no-file': noFileFor,
    'no-launched-file': ({
      role,
      path,
      similar,
    }: {
      role: string;
      path: string;
      similar?: string;
    }) =>
      unlessSimilar(similar, [
        `The ${role} ${path} does not exist.`,
        'Correct the path and its ending, or have the build and the packaging include the file.',
      ]),
    'relative-preload': ({ specifier }: Specifier) => [
      `A preload’s path must be absolute, and "${specifier}" is not.`,
      'Join it to the folder of this file.',
    ],
    'in-working-folder': ({ role, path }: { role: string; path: string }) => [
      `The ${role} ${path} is looked for in the working folder, which can be any once the app is installed.`,
      'Start the path from the folder of this file, or from app.getAppPath().',
    ],
    'addon-not-built': ({
      path,
      name,
      isPackaged,
    }: {
      path?: string;
      name?: string;
      isPackaged?: boolean;
    }) => [
      `The addon ${path ?? `of "${name}"`} ${isPackaged ? 'is not in the package: it was never built, or was left out' : 'was never built'}.`,
      'Run its install script, as with `npm rebuild`, or build it for Electron with @electron/rebuild.',
    ],
    'window-needs-file': ({ path }: { path: string }) => [
      `This window needs ${path}, which does not exist.`,
      'Add that file, or correct the name.',
    ],
    'page-needs-file': ({ specifier, path }: Specifier & { path: string }) => [
      `The page names "${specifier}", and there is no ${path}.`,
      'Add that file, or correct the address.',
    ],
    'no-file-at-url': ({ specifier }: Specifier) => [
      `There is no file for "${specifier}".`,
      'Correct the address. It starts from this source file.',
    ],
    'no-file-matches': ({ specifier }: Specifier) => [
      `No file matches "${specifier}".`,
      FROM_SOURCE_FILE,
    ],
    'bundler-misses-file': ({ text }: Specifier & { text: string }) => [text, FROM_SOURCE_FILE],
    'path-leaves-output': ({ path }: { path: string }) => [
      `This path leads from out/ to ${path}, which is not packaged.`,
      'Write it as seen from this source file, with one ../ less. The build then copies it.',
    ],
    'no-packaged-entry': ({ path }: { path?: string }) => [
      `The packaged app starts at ${path}, which does not exist, so "main" in package.json was checked.`,
      'Build it, or correct extraMetadata.main.',
    ],
    'file-excluded': ({
      path,
      config,
      pattern,
      isOwnFolder,
    }: {
      path: string;
      config: string;
      pattern?: string;
      isOwnFolder: boolean;
    }) => {
      const fix = pattern
        ? `Take ${pattern} out of that list, or name the file after it.`
        : 'Add it to that list.';
      const forOwnFolder =
        'electron-builder leaves out its own "directories". Name this folder at the end of that list, or give it others.';
      return [
        `${path} is loaded, but ${filesIn(config)} leaves it out of the app.`,
        isOwnFolder ? forOwnFolder : fix,
      ];
    },
    'file-moved-to-resources': ({ path, config }: { path: string; config: string }) => [
      `${path} is loaded, but electron-builder takes it out of the app, since "extraResources" or "extraFiles" in ${config} has it.`,
      'Load it from process.resourcesPath, or make the second copy in an afterPack hook.',
    ],
    'file-outside-app': ({ path }: { path: string }) => [
      `${path} is loaded, but lies outside the folder that electron-builder packages.`,
      'Bundle it, or have the build copy it into the app.',
    ],
    'forge-ships-no-file': ({
      path,
      plugin,
      folder,
    }: {
      path: string;
      plugin: string;
      folder: string;
    }) => [`${path} is loaded, but ${forgeShips(plugin, folder)}.`, 'Have the build put it there.'],
    'local-page-not-packaged': ({ path }: { path: string }) => [
      `${path} is not in the package, so loadFile would not find it.`,
      `${AS_A_PAGE} Or name it by fileURLToPath(new URL('./its name', import.meta.url)), which the build copies.`,
    ],
    'local-page-in-asar': ({ path }: { path?: string }) => [
      path
        ? `With loadFile or a file: address, a window cannot load ${path} from the asar.`
        : 'If this loadFile is given one of the app’s own files, a window cannot load that from the asar.',
      WITH_THE_FUSE,
    ],
  },
  'module-type': {
    'loaded-as-commonjs': ({ name }: Name) => [
      `${name} is written as a module, but is loaded as CommonJS.`,
      name.endsWith('.js')
        ? 'Name it .mjs, or set "type": "module".'
        : 'Name it .mjs, or build it as CommonJS.',
    ],
    'not-javascript': ({ reason }: { reason: string }) => [
      `This could not be read as JavaScript: ${reason}`,
      'Ship compiled JavaScript.',
    ],
    'declared-twice': declaredTwice,
    'commonjs-global-declared': ({ name }: Name) => [
      `This file is loaded as CommonJS, which has its own ${name}, so to declare one is a syntax error.`,
      'Take the declaration out, or build the file as a module.',
    ],
  },
  'native-addon': {
    'addon-import': ({ specifier }: Specifier) => [
      `The ESM loader does not load "${specifier}" before Node 24.19.`,
      USE_CREATE_REQUIRE,
    ],
    'own-addon-import': ({ file }: { file: string }) => [
      `The ESM loader does not load ${file}.`,
      USE_CREATE_REQUIRE,
    ],
    'package-has-addon': ({ name, file }: InPackage) => [
      `"${name}" is bundled, but ${file} is an addon.`,
      saveProd(name),
    ],
    'addon-for-other-abi': ({ name, version }: Name & { version: string }) => [
      `The addon of "${name}" is bound to the ABI of the Node that it was built for, and does not load in Electron ${version}.`,
      "Use a version of it that is built on Node-API, if there is one. Or rebuild it for Electron: run `npx electron-builder install-app-deps` after each install, and set `npmRebuild: true` in electron-builder.yml. That needs a C++ compiler, and downloads Electron's headers.",
    ],
  },
  'no-commonjs-globals': {
    'commonjs-global': ({ name }: Name) => [`An ES module has no ${name}.`, IN_PLACE_OF[name]],
    'import-equals-require': () => ['This compiles to a call of require.', 'Use a plain import.'],
    'import-meta-too-new': ({ name, major }: Name & { major?: number }) => [
      `Electron ${major ?? 'before 30'} has no import.meta.${name}.`,
      IN_PLACE_OF[`__${name}`],
    ],
    'commonjs-global-twice': declaredTwice,
    'package-needs-its-folder': ({ name, file, need }: InPackage & { need: string }) => [
      `"${name}" is bundled, but ${file} needs ${NEEDS[need]}.`,
      saveProd(name),
    ],
    'package-does-not-build': ({ name, file }: InPackage) => [
      `"${name}" is bundled, but ${file} cannot be:`,
      saveProd(name),
    ],
  },
  'preload-eval': {
    'eval-in-preload': ({ name }: Name) => [
      `In an ESM preload, the page's content policy can forbid ${name}.`,
      'Do without it, or do this work in main.',
    ],
  },
  'preload-mjs': {
    'preload-not-mjs': ({ name }: Name) => [
      `${name} is a module, but Electron imports only a preload that is named .mjs.`,
      'Name it .mjs.',
    ],
  },
  'process-boundary': {
    'import-of-other-process': ({ folder, file }: { folder: string; file: string }) => [
      `${folder}/ imports ${file}, which belongs to another process.`,
      'Move what both need to shared/, or go through the contract.',
    ],
  },
  'ready-deadlock': {
    'awaits-ready': ({ hasCallback }: { hasCallback: boolean }) => [
      'This waits for `ready` at top level, and `ready` waits for this module.',
      hasCallback
        ? 'Take the await away.'
        : 'Take the await away, and go on in a callback: app.whenReady().then(…).',
    ],
  },
  'renderer-no-node': {
    'node-in-page': ({ specifier }: Specifier) => [
      `A page cannot import "${specifier}".`,
      ASK_MAIN,
    ],
    'node-in-package': ({ specifier, name }: Specifier & Name) => [
      `A page cannot import "${specifier}". It comes in through "${name}".`,
      `${ASK_MAIN} Or give "${specifier}" a stand-in, with Vite's resolve.alias.`,
    ],
    'node-in-shared': ({ specifier }: Specifier) => [
      `Code in shared/ must run in pages too, which cannot import "${specifier}".`,
      ASK_MAIN,
    ],
  },
  'sandbox-no-import': {
    'module-in-sandbox': ({ name }: Name) => [
      `${name} is written as a module, and its window has the sandbox on, which loads none.`,
      `Bundle it to CommonJS, or turn the sandbox off${name.endsWith('.mjs') ? '' : ' and name it .mjs'}.`,
    ],
    'await-in-sandbox': ({ text }: { text: string }) => [
      text,
      'A sandboxed preload is no module. Await inside a function.',
    ],
  },
  'sandbox-require': {
    'load-in-sandbox': ({ specifier, isBuiltin }: Specifier & { isBuiltin: boolean }) => [
      `A sandboxed preload cannot load "${specifier}".`,
      isBuiltin
        ? 'Do this work in main and ask for it over IPC, or turn the sandbox off.'
        : 'Bundle the preload into one file that requires only "electron".',
    ],
    'path-in-sandbox': ({ name }: Name) => [
      `A sandboxed preload has no ${name}.`,
      'Work the path out in main, and pass it in `additionalArguments`.',
    ],
    'global-gone-from-sandbox': ({ name }: Name) => [
      `From Electron 45, a sandboxed preload has no ${name}.`,
      IN_PLACE_OF[name],
    ],
  },
  'schemes-once': {
    'schemes-twice': ({ isOurShell }: { isOurShell: boolean }) => [
      'Schemes are registered more than once, and each call takes the privileges from the one before.',
      isOurShell
        ? 'Remove this call, and list the scheme under `schemes` in main/policy.ts.'
        : 'Register all schemes in one call.',
    ],
  },
  'url-is-not-path': {
    'url-for-path': ({ role }: { role: string }) => [
      `A ${role} is named by a path, and this is a URL.`,
      'Pass it through fileURLToPath.',
    ],
    'url-for-fork': () => [
      'Given a URL, fork starts Electron and not Node, at least on Electron 33.',
      'Pass it through fileURLToPath.',
    ],
  },
  'worker-no-electron': {
    'electron-in-worker': ({ specifier }: Specifier) => [
      `A worker thread has no "${specifier}".`,
      'Pass what it needs in workerData or in a message.',
    ],
    'electron-in-child': ({ specifier }: Specifier) => [
      `A child process runs as plain Node, and has no "${specifier}".`,
      'Pass what it needs in its arguments or in a message.',
    ],
  },
} satisfies Record<string, Messages>;
