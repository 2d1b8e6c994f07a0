// A team may format its project in a style of its own. That is no change to a file, and what an
// upgrade writes should be in that style too.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { isBinary } from '../text.js';
import { committedFiles, parseJson } from './project.js';

/** @typedef {(path: string, content: Buffer, options?: import('prettier').Options) => Promise<Buffer>} Format */

const SETTINGS = /^(\.prettierrc(\..+)?|prettier\.config\..+)$/;
const ENDINGS = ['json', 'json5', 'yaml', 'yml', 'toml', 'js', 'cjs', 'mjs', 'ts', 'cts', 'mts'];
const NAMES = [
  '.prettierrc',
  ...ENDINGS.flatMap((ending) => [`.prettierrc.${ending}`, `prettier.config.${ending}`]),
];
const OURS = '.prettierrc.json';
/** The template's own settings leave these to .editorconfig. */
const OTHER_SPACING =
  /^\s*(indent_style\s*=\s*tab|(indent_size|tab_width)\s*=\s*(?!2\b)\w|end_of_line\s*=\s*cr)/m;
/** A section of it for all files, or for a kind that the template has. */
const FOR_OUR_FILES = /^\[.*(\*|\b([cm]?[jt]sx?|jsonc?|ya?ml|md|html|css)\b.*)\]/;

/** @param {string} editorConfig */
const spacesOtherwise = (editorConfig) =>
  editorConfig
    .split(/^(?=\[)/m)
    .some((section) => FOR_OUR_FILES.test(section) && OTHER_SPACING.test(section));

/**
 * The project's Prettier, if the project's style may differ from the template's.
 * @param {string} folder
 * @param {Map<string, Buffer>} made The project as it was made.
 * @returns {Promise<Format | undefined>}
 */
export async function formatterOf(folder, made) {
  const settings = ownSettingsOf(folder, made);
  const [version, madeWith] = [readFileSync(join(folder, 'package.json')), made.get('package.json')]
    .map((text) => parseJson('package.json', text))
    .map((manifest) => manifest.devDependencies?.prettier);
  const isDefaultStyle = version && made.has(OURS) && !existsSync(join(folder, OURS));
  if (!settings && !isDefaultStyle && version === madeWith) return undefined;

  const prettier = await installedPrettier(folder);
  if (prettier) return (path, content, options) => format(prettier, folder, path, content, options);
  if (!settings && !isDefaultStyle) return undefined;
  throw new Error(
    `${folder} has a Prettier style of its own (${settings ?? `there is no ${OURS}`}), so the upgrade needs the project's Prettier, which is not installed. Run \`npm ci\` there, and try again. Nothing was written.`,
  );
}

/**
 * The file that makes the style differ, if there is one.
 * @param {string} folder
 * @param {Map<string, Buffer>} made
 */
function ownSettingsOf(folder, made) {
  /** @param {string} file */
  const textOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : '');
  /** @param {string} text */
  function isAsMade(text) {
    try {
      return isDeepStrictEqual(JSON.parse(text), JSON.parse(String(made.get(OURS))));
    } catch {
      return false; // Prettier may read more than JSON there.
    }
  }
  const inside = committedFiles(folder).find(
    (path) =>
      SETTINGS.test(basename(path)) && !(path === OURS && isAsMade(textOf(join(folder, path)))),
  );
  if (inside) return inside;

  const hasOurs = existsSync(join(folder, OURS));
  for (let at = folder; at !== dirname(at); at = dirname(at)) {
    const [editorConfig, manifest] = [join(at, '.editorconfig'), join(at, 'package.json')];
    if (hasOurs && spacesOtherwise(textOf(editorConfig))) return editorConfig;
    if (hasOurs && at !== folder) continue; // Prettier takes the nearest settings alone.
    if (existsSync(manifest) && 'prettier' in parseJson(manifest, textOf(manifest)))
      return manifest;
    const above = !hasOurs && NAMES.map((name) => join(at, name)).find((file) => existsSync(file));
    if (above) return above;
  }
  return undefined;
}

/** @type {(folder: string) => Promise<typeof import('prettier') | undefined>} */
async function installedPrettier(folder) {
  let file;
  try {
    file = createRequire(join(folder, 'package.json')).resolve('prettier');
  } catch {
    return undefined;
  }
  return (await import(pathToFileURL(file).href)).default;
}

/** @type {(prettier: typeof import('prettier'), folder: string, ...file: Parameters<Format>) => Promise<Buffer>} */
async function format(prettier, folder, path, content, options) {
  if (isBinary(content)) return content;
  const filepath = join(folder, path);
  const before = process.cwd();
  process.chdir(folder); // From where Prettier looks for its plug-ins and its lists of ignored files.
  try {
    const settings = await prettier.resolveConfig(filepath, { editorconfig: true });
    const ignorePath = ['.gitignore', '.prettierignore'];
    const { ignored, inferredParser } = await prettier.getFileInfo(filepath, { ignorePath });
    if (ignored || !inferredParser) return content;
    const all = { ...settings, ...options, filepath };
    return Buffer.from(await prettier.format(String(content), all));
  } catch (error) {
    if (error instanceof SyntaxError && 'loc' in error) return content; // It is half edited.
    throw new Error(
      `The project's Prettier fails on ${path}. Nothing was written.\n${String(error)}`,
      { cause: error },
    );
  } finally {
    process.chdir(before);
  }
}
