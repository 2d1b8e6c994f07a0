// `loadFile` of one of the app's own files works from the project's folder, and not from its package.
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Node } from 'oxc-parser';
import { calleeName, callsOf, nameOf, propertyOf, stringOf } from '../analysis/ast/nodes.ts';
import { parseSource } from '../analysis/ast/parse.ts';
import { declarationOf } from '../analysis/ast/scope.ts';
import type { NodeOf, Source } from '../analysis/ast/source.ts';
import { type Definition, definitionOf } from '../analysis/values/definitions.ts';
import { isKnown, UNKNOWN, valuesOf } from '../analysis/values/strings.ts';
import type { Subject } from '../checker/engine/check-app.ts';
import { reportTo } from '../checker/rules/context.ts';
import { diagnostic, type Diagnostic, type Located, WARNING } from '../diagnostics/diagnostic.ts';

export interface Package extends Pick<Subject, 'disk' | 'root'> {
  /** False with an asar and the fuse off: `file:` then cannot look into it. */
  canLoadOwnFiles: boolean;
  /** The build has copied an HTML file for main. */
  hasLooseHtml: boolean;
}

type Call = NodeOf<'CallExpression' | 'NewExpression'>;

/** Matches a module whose paths may lead out of the asar. */
const LEADS_OUTSIDE = /getPath\(|tmpdir|resourcesPath|showOpenDialog|unpacked/;
/** The paths that a window may show. Other things have a `loadFile` too, such as a settings store. */
const IS_FOR_A_WINDOW = new RegExp(`(\\.(x?html?|pdf|svg)|${UNKNOWN})$`, 'i');

/** `files` are the modules that main loads, inside the package. */
export function checkLocalPages(files: Iterable<string>, app: Package): Located[] {
  const own = [...files].filter(
    (file) => !/node_modules|^out.vendor/.test(relative(app.root, file)),
  );
  const sourceOf = (file: string): Source => ({
    ...parseSource(file, app.disk.read(file)),
    link: (specifier) =>
      own.filter((other) => other === resolve(dirname(file), specifier)).map(sourceOf)[0],
  });
  const sources = own.map(sourceOf);
  const found: Located[] = [];
  for (const source of sources) {
    const report = reportTo(found, source);
    const mayMeanOwnFile =
      !app.canLoadOwnFiles && app.hasLooseHtml && !LEADS_OUTSIDE.test(source.text);
    for (const call of [...callsOf(source, 'loadFile'), ...callsOf(source, 'loadURL')]) {
      const paths = pathsLoadedBy(call, source, sources, app.root).filter((path) =>
        IS_FOR_A_WINDOW.test(path),
      );
      for (const path of new Set(paths)) {
        if (!path.startsWith(UNKNOWN)) report(call, checkPath(path, app));
        else if (mayMeanOwnFile) report(call, diagnostic('local-page-in-asar', {}, WARNING));
      }
    }
  }
  return found;
}

function pathsLoadedBy(call: Call, source: Source, sources: Source[], root: string): string[] {
  const [node] = call.arguments;
  if (!node) return [];
  const given = [{ source, node }, ...passedFor(node, source, sources)];
  if (calleeName(call) === 'loadFile') return given.flatMap((one) => valuesOf(one, root));
  return given
    .map((one) => definitionOf(one))
    .flatMap((one) => {
      // As in url.format({ protocol: 'file:', pathname }).
      const parts = one.node.type === 'CallExpression' ? one.node.arguments[0] : undefined;
      const pathname =
        stringOf(propertyOf(parts, 'protocol'))?.startsWith('file') &&
        propertyOf(parts, 'pathname');
      if (pathname) return valuesOf({ ...one, node: pathname }, root);
      return valuesOf(one, root).flatMap((url) => pathIn(url) ?? []);
    });
}

/** If `node` is a parameter, what each call of a function of that name passes for it. */
function passedFor(node: Node, source: Source, sources: Source[]): Definition[] {
  const parameter = node.type === 'Identifier' ? declarationOf(source, node) : undefined;
  const owner = parameter?.parent;
  if (!parameter || !owner || !('params' in owner)) return [];
  const index = (owner.params as Node[]).indexOf(parameter);
  const holder = 'id' in owner && owner.id ? owner : owner.parent;
  const name =
    holder && nameOf('key' in holder ? holder.key : 'id' in holder ? holder.id : undefined);
  return sources.flatMap((other) =>
    callsOf(other, name ?? '').flatMap(({ arguments: { [index]: passed } }) =>
      passed ? [{ source: other, node: passed }] : [],
    ),
  );
}

function pathIn(url: string): string | undefined {
  if (!url.startsWith('file:')) return undefined;
  const written = url.replace(/^file:(\/\/)?/, '');
  if (!isKnown(written)) return written;
  return URL.canParse(url) && url.startsWith('file:///') ? fileURLToPath(url) : written;
}

function checkPath(path: string, app: Package): Diagnostic | undefined {
  const file = isAbsolute(path) ? path : join(app.root, path);
  if (!file.startsWith(app.root + sep)) return undefined;
  const name = relative(app.root, file).replaceAll(sep, '/').replaceAll(UNKNOWN, '*');
  const isPackaged = isKnown(file) ? app.disk.kindOf(file) : name.startsWith('out/');
  if (!isPackaged) return diagnostic('local-page-not-packaged', { path: name });
  return app.canLoadOwnFiles ? undefined : diagnostic('local-page-in-asar', { path: name });
}
