// The string that an expression evaluates to, where that is known statically: mostly paths.
import { basename, dirname, isAbsolute, join, normalize, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Node } from 'oxc-parser';
import { bare, calleeName, memberName, nameOf, stringOf } from '../ast/nodes.ts';
import { declarationOf } from '../ast/scope.ts';
import type { NodeOf, Source } from '../ast/source.ts';
import { isRelative } from '../runtime/specifiers.ts';
import { choicesOf } from './choices.ts';
import { type Definition, definitionOf, isRequire } from './definitions.ts';
import { type Choice, newTrace, OPAQUE, atNode, type Trace } from './execution-trace.ts';

/** Stands for a part that is known only at run time. */
export const UNKNOWN = '\ufffc';
/** An unknown part that is the working folder. Only the check of an entire app gives it. */
export const WORKING_FOLDER = `${UNKNOWN}(working folder)`;
const MAX_DEPTH = 16;
const MAX_TEXTS = 64;

export const isKnown = (value: string): boolean => !value.includes(UNKNOWN);

export interface Text {
  text: string;
  trace: Trace;
}

/** The strings that an expression may be, one for each trace. `appPath` is `app.getAppPath()`. */
export const valuesOf = (expression: Definition, appPath: string, depth = 0): string[] =>
  textsOf({ ...expression, trace: newTrace() }, appPath, depth).map(({ text }) => text);

/** As `valuesOf`, with each string's trace. Never empty: what cannot be known is UNKNOWN. */
export function textsOf(expression: Choice, appPath: string, depth = 0): Text[] {
  const choices = depth > MAX_DEPTH ? [] : choicesOf(expression);
  const texts = choices.flatMap((at) => (at.isPlaceholder ? [] : textsOfValue(at, appPath, depth)));
  return texts.length > 0 ? capped(texts) : [{ text: UNKNOWN, trace: expression.trace }];
}

/** Cuts the list at MAX_TEXTS. One UNKNOWN stands for the rest, so that they are not lost. */
function capped(texts: Text[]): Text[] {
  const firstCut = texts[MAX_TEXTS];
  return firstCut ? [...texts.slice(0, MAX_TEXTS), { ...firstCut, text: UNKNOWN }] : texts;
}

function textsOfValue(at: Choice, appPath: string, depth: number): Text[] {
  const { node, source, trace } = at;
  const only = (text = UNKNOWN): Text[] => [{ text, trace }];
  /** Evaluates each part on the trace of those before it, so that their branches agree. */
  function combine(parts: Node[], make: (...texts: string[]) => string): Text[] {
    let heads = [{ texts: [] as string[], trace }];
    for (const part of spread(at, parts)) {
      heads = heads.flatMap((head) =>
        textsOf({ ...part, trace: head.trace }, appPath, depth + 1).map((last) => ({
          texts: [...head.texts, last.text],
          trace: last.trace,
        })),
      );
      if (heads.length > MAX_TEXTS) return only();
    }
    return heads.map((one) => ({ text: attempt(() => make(...one.texts)), trace: one.trace }));
  }
  const of = (next: Node): Text[] => combine([next], (text) => text);

  if (at.outside) return only(constantOf(at.outside, trace));
  if (node.type === 'Literal') return only(stringOf(node));
  if (node.type === 'TemplateLiteral')
    return combine(node.expressions, (...texts) =>
      node.quasis.map(({ value }, index) => value.cooked + (texts[index] ?? '')).join(''),
    );
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return combine([node.left, node.right], (left, right) => left + right);
  if (node.type === 'Identifier') {
    // A file that declares these names itself is taken to give them their usual meaning.
    if (node.name === '__dirname') return only(dirname(source.path));
    if (node.name === '__filename') return only(source.path);
    const holder = declarationOf(source, node)?.parent;
    const isOfMeta = holder?.type === 'Property' && isTakenFromMeta(holder);
    return only(isOfMeta ? metaOf(source, nameOf(holder.key)) : undefined);
  }
  if (node.type === 'MemberExpression') {
    const name = memberName(node) ?? '';
    if (bare(node.object).type === 'MetaProperty') return only(metaOf(source, name));
    if (name === 'pathname') return combine([node.object], toPath);
    if (name === 'href') return of(node.object);
    return only(constantOf(`${nameOf(node.object)}.${name}`, trace));
  }
  if (node.type === 'NewExpression' && calleeName(node) === 'URL')
    return combine(node.arguments, (text, base) =>
      isKnown(text) ? new URL(text, base).href : UNKNOWN,
    );
  if (node.type !== 'CallExpression') return only();

  const callee = bare(node.callee);
  const receiver = callee.type === 'MemberExpression' ? callee.object : OPAQUE;
  if (calleeName(node) === 'resolve' && trace.search.app && isLoader(atNode(at, receiver)))
    return combine(node.arguments.slice(0, 1), (specifier) =>
      resolved(specifier, atNode(at, receiver)),
    );
  if (
    calleeName(node) === 'join' &&
    bare(receiver).type === 'ArrayExpression' &&
    node.arguments.length === 1
  ) {
    const items = (bare(receiver) as NodeOf<'ArrayExpression'>).elements.map(
      (item) => item ?? OPAQUE,
    );
    return combine([...node.arguments, ...items], (separator, ...texts) => texts.join(separator));
  }
  const name = functionNameOf(at, node);
  if (name === 'getAppPath') return only(appPath);
  if (calleeName(node) === 'toString') return of(receiver);
  if (calleeName(node) === 'replace' && trace.search.app) {
    const [pattern, replacement] = node.arguments.map(stringOf);
    if (pattern !== undefined && replacement !== undefined)
      return combine([receiver], (text) =>
        isKnown(text) ? text.replace(pattern, replacement) : UNKNOWN,
      );
    if (isAboutAsar(source, node)) return of(receiver);
  }
  if (trace.search.app && keepsTheFile(at, node)) return of(node.arguments[0] ?? OPAQUE);
  if (trace.search.app && calleeName(node) === 'cwd') return only(WORKING_FOLDER);
  const functions = trace.search.app ? FUNCTIONS_OF_ANY_PATH : FUNCTIONS;
  const make = Object.hasOwn(functions, name) ? functions[name] : undefined;
  if (make && node.arguments.length > 0) return combine(node.arguments, make);
  // A bundled package's own `join`, perhaps.
  const mayJoin =
    trace.search.app &&
    node.arguments.length > 1 &&
    /\.[cm]?js$/.test(stringOf(node.arguments.at(-1)) ?? '');
  const guesses = mayJoin
    ? combine(node.arguments, joinKnown).filter(({ text }) => isKnown(text))
    : [];
  return [...guesses, ...only()].map((one) =>
    guesses.length > 0 ? { ...one, trace: { ...one.trace, isAlternative: true } } : one,
  );
}

function constantOf(name: string, trace: Trace): string | undefined {
  if (name === 'process.resourcesPath') return trace.search.app?.resources;
  return name === 'path.sep' ? sep : undefined;
}

/** Whether a call is like `.replace(/app\.asar/, 'app.asar.unpacked')`, which names the same file. */
const isAboutAsar = ({ text }: Source, { arguments: [first] }: NodeOf<'CallExpression'>): boolean =>
  first !== undefined && /asar\b/.test(text.slice(first.start, first.end));

/** Whether a call's result names the same file as its argument. A URL's path is decoded anyway. */
const keepsTheFile = (at: Choice, call: NodeOf<'CallExpression'>): boolean =>
  /^(String|fs\.realpathSync|decodeURI(Component)?)$/.test(
    definitionOf(atNode(at, call.callee)).outside ?? nameOf(call.callee) ?? '',
  );

const isLoader = (at: Choice): boolean => at.node.type === 'MetaProperty' || isRequire(at);

/** What `require.resolve` and `import.meta.resolve` give. */
function resolved(specifier: string, { node, source, trace }: Choice): string {
  const loader = node.type === 'MetaProperty' ? 'import' : 'require';
  const file =
    trace.search.app?.resolve(specifier, source.path, loader) ??
    (isRelative(specifier) ? join(dirname(source.path), specifier) : UNKNOWN);
  return loader === 'import' && isKnown(file) ? pathToFileURL(file).href : file;
}

/** Whether a property is destructured from `import.meta`, as in `const { dirname } = import.meta`. */
function isTakenFromMeta(property: Node): boolean {
  const declarator = property.parent?.parent;
  return declarator?.type === 'VariableDeclarator' && declarator.init?.type === 'MetaProperty';
}

function metaOf({ path }: Source, name = ''): string {
  const meta: Record<string, string> = {
    url: pathToFileURL(path).href,
    dirname: dirname(path),
    filename: path,
  };
  return meta[name] ?? UNKNOWN;
}

/** These expressions, with each `...list` that is known replaced by its items. */
function spread(at: Definition, nodes: Node[]): Definition[] {
  return nodes.flatMap((node) => {
    const list = node.type === 'SpreadElement' && definitionOf({ ...at, node: node.argument });
    if (!list || list.node.type !== 'ArrayExpression') return [{ ...at, node }];
    return list.node.elements.map((item) => ({ ...list, node: item ?? node }));
  });
}

/** Turns a known `file:` URL into a path. Any other text stays as it is. */
export const pathOfUrl = (text: string): string =>
  text.startsWith('file:///') && isKnown(text) ? attempt(() => toPath(text)) : text;

const toPath = (url: string): string => fileURLToPath(url);

/** `join` for an absolute path. A `..` must not cancel an unknown part, which may be several folders. */
function joinKnown(...parts: string[]): string {
  const [first = ''] = parts;
  if (!isAbsolute(first)) return UNKNOWN;
  const [, ...afterUnknown] = parts.join('/').split(UNKNOWN);
  return afterUnknown.some((text) => text.includes('..')) ? join(first, UNKNOWN) : join(...parts);
}

const FUNCTIONS: Record<string, (...texts: string[]) => string> = {
  join: joinKnown,
  resolve: (...parts) => joinKnown(...parts.slice(Math.max(parts.findLastIndex(isAbsolute), 0))),
  dirname: (path) => (isKnown(path) ? dirname(path) : UNKNOWN),
  basename: (path, extension) => (isKnown(path) ? basename(path, extension) : UNKNOWN),
  normalize,
  fileURLToPath: toPath,
  pathToFileURL: (path) =>
    isKnown(path) && isAbsolute(path) ? pathToFileURL(path).href : `file:${UNKNOWN}`,
};

/** `join` that also takes a relative or unknown start, and keeps what is known of the end. */
function joinAny(...parts: string[]): string {
  const [first = '', ...rest] = parts;
  if (isAbsolute(first)) return joinKnown(...parts);
  if (parts.every(isKnown)) return join(...parts);
  const lastUnknown = parts.findLastIndex((part) => !isKnown(part));
  if (first.startsWith(WORKING_FOLDER) && lastUnknown === 0) return first + sep + join(...rest);
  return [
    UNKNOWN + parts[lastUnknown]?.split(UNKNOWN).at(-1),
    join(...parts.slice(lastUnknown + 1)),
  ]
    .filter((part) => part !== '.')
    .join(sep);
}

const FUNCTIONS_OF_ANY_PATH: typeof FUNCTIONS = {
  ...FUNCTIONS,
  join: joinAny,
  resolve(...parts) {
    const start = parts.findLastIndex(
      (part) => isAbsolute(part) || part.startsWith(WORKING_FOLDER),
    );
    if (start >= 0) return joinAny(...parts.slice(start));
    return parts.every(isKnown) ? joinAny(WORKING_FOLDER, ...parts) : joinAny(...parts);
  },
};

/** The name of a called function of `path`, `url` or `app`: by its import, or else as it is written. */
function functionNameOf(at: Definition, call: NodeOf<'CallExpression'>): string {
  const callee = bare(call.callee);
  const { outside } = definitionOf({ ...at, node: callee });
  if (outside)
    return /^(u?path|pathe|path\.posix|url|electron\.app)\.(\w+)$/.exec(outside)?.[2] ?? '';
  if (callee.type !== 'MemberExpression' || isRequire({ ...at, node: callee.object })) return '';
  const name = calleeName(call) ?? '';
  // Lists and strings have a `join` and a `normalize` too, which are given one literal.
  const isOfOthers =
    /^(join|normalize)$/.test(name) &&
    call.arguments.length === 1 &&
    stringOf(call.arguments[0]) !== undefined;
  const isOfPath = !isOfOthers && /path|url|^.{1,2}$/i.test(nameOf(callee.object) ?? 'path');
  return isOfPath || !Object.hasOwn(FUNCTIONS, name) ? name : '';
}

function attempt(make: () => string): string {
  try {
    return make();
  } catch {
    return UNKNOWN;
  }
}
