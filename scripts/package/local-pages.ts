// `loadFile` of one of the app's own files works from the project's folder, and not from its package.
import { isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Subject } from '../lint/check-app.ts';
import type { Finding } from '../lint/places.ts';
import { type Problem, reportTo } from '../lint/problems.ts';
import { calleeName, callsOf, parseSource } from '../lint/syntax.ts';
import { isKnown, UNKNOWN, valuesOf } from '../lint/values.ts';

export interface Package extends Pick<Subject, 'disk' | 'root'> {
  /** False with an asar and the fuse off: `file:` then cannot look into it. */
  canLoadOwnFiles: boolean;
  /** The build has copied an HTML file for main. */
  hasLooseHtml: boolean;
}

const AS_A_PAGE = 'Make it a page, renderer/<name>/index.html, and open that with windows.open.';
const WITH_THE_FUSE = `${AS_A_PAGE} Or set \`grantFileProtocolExtraPrivileges: true\` in electron-builder.yml.`;
/** What a module has in it if its paths lead out of the asar. */
const LEADS_OUTSIDE = /getPath\(|tmpdir|resourcesPath|showOpenDialog|unpacked/;

/** `modules` are main's, inside the package. */
export function checkLocalPages(modules: Iterable<string>, app: Package): Problem[] {
  const problems: Problem[] = [];
  for (const file of modules) {
    if (/node_modules|^out.vendor/.test(relative(app.root, file))) continue;
    const text = app.disk.read(file);
    if (!/loadFile|loadURL/.test(text)) continue;
    const source = parseSource(file, text);
    for (const call of [...callsOf(source, 'loadFile'), ...callsOf(source, 'loadURL')]) {
      const [node] = call.arguments;
      const isPath = calleeName(call) === 'loadFile';
      for (const value of node ? valuesOf({ source, node }, app.root) : []) {
        const path = isPath ? value : pathIn(value);
        if (path) reportTo(problems, source)(call, checkPath(path, text, app));
      }
    }
  }
  return problems;
}

function pathIn(url: string): string | undefined {
  if (!url.startsWith('file:')) return undefined;
  const written = url.replace(/^file:(\/\/)?/, '');
  if (!isKnown(written)) return written;
  return URL.canParse(url) && url.startsWith('file:///') ? fileURLToPath(url) : written;
}

function checkPath(path: string, text: string, app: Package): Finding | undefined {
  if (path.startsWith(UNKNOWN)) {
    if (app.canLoadOwnFiles || !app.hasLooseHtml || LEADS_OUTSIDE.test(text)) return undefined;
    const message =
      'This loadFile seems to be for an HTML file of main, which a window cannot load from the asar.';
    return ['missing-file', message, WITH_THE_FUSE];
  }
  const file = isAbsolute(path) ? path : join(app.root, path);
  if (!file.startsWith(app.root + sep)) return undefined;
  const name = relative(app.root, file).replaceAll(sep, '/').replaceAll(UNKNOWN, '*');
  const isPackaged = isKnown(file) ? app.disk.kindOf(file) : name.startsWith('out/');
  if (!isPackaged)
    return [
      'missing-file',
      `${name} is not in the package, so loadFile would not find it.`,
      `${AS_A_PAGE} Or name it by fileURLToPath(new URL('./its name', import.meta.url)), which the build copies.`,
    ];
  if (app.canLoadOwnFiles) return undefined;
  return [
    'missing-file',
    `With loadFile or a file: address, a window cannot load ${name} from the asar.`,
    WITH_THE_FUSE,
  ];
}
