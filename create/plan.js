// The whole new project, in memory, before anything is written.
import { DATABASE_FILES, databaseFeatureFiles } from './database-feature.js';
import { layOver } from './files.js';
import { addFrameworkFiles, packagesOf } from './frameworks.js';
import { rewriteManifest } from './manifest.js';
import { adaptToNoDatabase } from './no-database.js';
import { withoutDeadLinks, withoutMarked } from './text.js';
import { handOverToPackage } from './tools/hand-over.js';
import { importingPackage } from './tools/imports.js';
import { ASSET_TYPES, packTools, TOOLS } from './tools/package.js';

/** The parts that a project may go without, and their files. Other files mark the lines of each. */
const PARTS = {
  template: [
    /^create\//,
    // Of the folders in test/, a project gets only what is named here.
    /^test\/(?!e2e\/|helpers\/|rules\/|sample\/|unit\/database).+\//,
    /^docs\/(alternatives|checker|from-commonjs|from-electron-vite|tooling)\.md/,
  ],
  sample: [
    /^(main|preload|renderer|shared)\/(tasks|loaders)\b/,
    /^test\/(sample\/|rules\/|helpers\/desktop)/,
    /^scripts\/(rules|bench|screenshot)\b/,
    /^docs\/(csv\.md|performance\.md|screenshot\.png)/,
  ],
  database: [DATABASE_FILES],
  tooling: [/^scripts\/(?!tsconfig\.json)/, /^features\//],
  scripts: [/^scripts\//],
};
/** It tests the template's storage, and none of the team's code. */
const STORAGE_TEST = 'test/unit/database.test.ts';
/** No project loses its database later, so none needs these. */
const DATABASE_MARK = / (\/\/ database|<!-- database -->)$/gm;
const LINK_INTO_SCRIPTS = /\[(scripts\/[^\]]+)\]\([./]+\1\)/g;
const TEXT = /\.(ts|js|jsonc?|ya?ml|md|html)$|^\.ci\/run$/;

/**
 * @typedef {object} Options
 * @property {boolean} [withScripts] The tooling stays source, and is no package.
 * @property {string} [framework] Of a bare project, unless it is Lit.
 * @property {boolean} [noDatabase] Of a bare project.
 * @property {(path: string) => boolean} [isAdapted] Whether the team has changed that file of the template's.
 * @property {boolean} [hasOwnScripts] The team has TypeScript in scripts/, which needs its tsconfig.
 * @property {Map<string, Buffer>} [earlier] The project as it was last planned.
 */

/**
 * @param {Map<string, Buffer>} template
 * @param {import('./identity.js').Identity} identity
 * @param {boolean} isBare
 * @param {Options} options
 */
export function planProject(template, identity, isBare, options = {}) {
  const tools = options.withScripts
    ? undefined
    : packTools(template, { isBare, earlier: options.earlier });
  const leftOut = [
    'template',
    ...(isBare ? ['sample'] : []),
    ...(options.noDatabase ? ['database'] : []),
    ...(tools ? ['tooling'] : []),
    ...(tools && !options.hasOwnScripts ? ['scripts'] : []),
  ];
  /** @param {string} path */
  const isLeftOut = (path) =>
    Object.entries(PARTS).some(
      ([part, patterns]) =>
        leftOut.includes(part) && patterns.some((pattern) => pattern.test(path)),
    );
  /** @type {(path: string, content: Buffer) => string} */
  function textOf(path, content) {
    const text = withoutMarked(String(content), leftOut).replace(DATABASE_MARK, '');
    return tools
      ? importingPackage(path, text).replace(LINK_INTO_SCRIPTS, `\`$1\` of ${TOOLS}`)
      : text;
  }

  /** @type {Map<string, Buffer | string>} */
  const project = new Map();
  for (const [path, content] of template)
    if (!isLeftOut(path)) project.set(path, TEXT.test(path) ? textOf(path, content) : content);
  const overlays = [
    ...(isBare ? ['create/bare/'] : []),
    ...(tools ? ['create/with-package/'] : []),
  ];
  layOver(project, template, overlays);
  const { framework, noDatabase, isAdapted = () => false } = options;
  if (framework) addFrameworkFiles(project, template, framework, options.earlier);
  if (isBare && !isAdapted(STORAGE_TEST)) project.delete(STORAGE_TEST);
  if (noDatabase) adaptToNoDatabase(project);
  if (noDatabase && !tools)
    for (const [path, content] of databaseFeatureFiles(template)) project.set(path, content);
  if (tools) handOverToPackage(project.set(tools.path, tools.tarball), isAdapted);
  /** @param {string} path */
  const isGone = (path) =>
    path === ASSET_TYPES ? !project.has(path) : Boolean(noDatabase) && DATABASE_FILES.test(path);
  for (const [path, content] of project)
    if (path.endsWith('.md')) project.set(path, withoutDeadLinks(path, String(content), isGone));

  /** @type {(path: string, pattern: RegExp, value: string) => void} */
  const put = (path, pattern, value) =>
    void project.set(
      path,
      String(project.get(path)).replace(pattern, () => value),
    );
  const asEntities = identity.productName.replace(
    /[!-&(-+/:-@[-`{-~]/g,
    (symbol) => `&#${symbol.charCodeAt(0)};`,
  );
  project.set('README.md', String(template.get('create/project-readme.md')));
  put('.gitignore', /^\/create\/.*\n/m, '');
  put('README.md', /Product name/, asEntities);
  put('renderer/home/index.html', /(?<=<title>).*(?=<\/title>)/, asEntities);
  put('electron-builder.yml', /(?<=^appId: ).*/m, identity.appId);
  put('electron-builder.yml', /(?<=executableName: ).*/g, `'${identity.name}'`);
  const [manifest, lock] = rewriteManifest(
    String(project.get('package.json')),
    String(project.get('package-lock.json') ?? '{ "packages": {} }'),
    identity,
    isBare,
    tools,
    framework ? packagesOf(template, framework) : undefined,
    noDatabase,
  );
  if (project.has('package-lock.json')) project.set('package-lock.json', lock);
  return project.set('package.json', manifest);
}
