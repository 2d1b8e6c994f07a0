// A bundled package loses its licence file, and most licences ask to be in every copy.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { packageNameOf } from '../lib/package-name.ts';
import { filesIn, packageFolder } from '../lib/project.ts';

export const LICENSES_FILE = 'out/THIRD-PARTY-LICENSES.txt';

const PACKAGE_FOLDER = /^(.*\/)?node_modules\/(@[^/]+\/)?[^/.][^/]*(?=\/)/;
const LEGAL_FILE =
  /^((\w+[-_])?licen[cs]es?|unlicense|copying|notice|ofl|third.?party)\b(?!.*\.([cm]?[jt]s|json|map)$)/i;
const HAS_STYLES = /\.(p?css|s[ac]ss|less|styl|vue|svelte)$/;
const STYLE_IMPORT =
  /@(?:import|use|forward|plugin)\s+(?:url\()?["'](?:~|pkg:)?([@\w][^"':]*)["']/g;

interface Manifest {
  name?: string;
  version?: string;
  license?: string | { type: string };
  author?: string | { name: string };
}

/** The licences of the packages that these files belong to, and of those that stylesheets import. */
export function licensesOf(inputs: string[]): string {
  const folders = [
    ...inputs.flatMap((file) => PACKAGE_FOLDER.exec(file)?.[0] ?? []),
    ...packagesInStyles(),
  ];
  const entries = [...new Set(folders.map((folder) => resolve(folder)))]
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map(entryFor);
  const heading = 'This app includes code or other files of the following packages.\n';
  return [heading, ...[...new Set(entries)].sort()].join(`\n${'-'.repeat(80)}\n\n`);
}

/** The packages that stylesheets import. PostCSS and Sass read them, so no bundler lists them. */
function packagesInStyles(): string[] {
  const sheets = filesIn('renderer').filter((file) => HAS_STYLES.test(file) && existsSync(file));
  return sheets.flatMap((sheet) =>
    [...readFileSync(sheet, 'utf8').matchAll(STYLE_IMPORT)].flatMap(([, specifier = '']) => {
      try {
        return packageFolder(packageNameOf(specifier), dirname(sheet));
      } catch {
        return []; // It is a file beside the sheet, or an alias.
      }
    }),
  );
}

function entryFor(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json')) as Manifest;
  const licenseName = typeof license === 'object' ? license.type : license;
  const authorName = typeof author === 'object' ? author.name : author;
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LEGAL_FILE.test(entry.name))
    .map((entry) => read(entry.name));
  if (texts.length === 0)
    texts.push(
      `This package has no licence file.${authorName ? ` Its author is ${authorName}.` : ''}`,
    );
  return `${[`${name} ${version} (${licenseName ?? 'no licence named'})`, ...texts].join('\n\n')}\n`;
}
