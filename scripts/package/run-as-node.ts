// With the runAsNode fuse off, a packaged app cannot be started as Node, as `fork` would do.
import { relative } from 'node:path';
import type { Node } from 'oxc-parser';
import { bare, nameOf, parentOf, propertyOf, stringOf } from '../analysis/ast/nodes.ts';
import { parseSource } from '../analysis/ast/parse.ts';
import type { Source } from '../analysis/ast/source.ts';
import { usesOfOutside } from '../analysis/launches/launch.ts';
import { guarded } from '../analysis/values/branches.ts';
import { choicesOf } from '../analysis/values/choices.ts';
import { newTrace } from '../analysis/values/execution-trace.ts';
import type { Subject } from '../checker/engine/check-app.ts';
import { reportTo } from '../checker/rules/context.ts';
import { diagnostic, type Located, WARNING } from '../diagnostics/diagnostic.ts';
import { packageOfFile } from '../lib/package-name.ts';

const VARIABLE = 'ELECTRON_RUN_AS_NODE';
const IN_COMMAND = new RegExp(`${VARIABLE}=[^\\s&]`);

/** `files` are the modules that the packaged app loads. */
export function checkRunAsNode(
  files: Iterable<string>,
  { disk, root }: Pick<Subject, 'disk' | 'root'>,
): Located[] {
  const found: Located[] = [];
  const warnedOf = new Set<string>();
  for (const file of new Set(files)) {
    const text = disk.read(file);
    if (!text.includes('fork') && !text.includes(VARIABLE)) continue;
    const source = parseSource(file, text);
    const name = packageOfFile(relative(root, file));
    const uses = [
      ...forksIn(source, root).map((node) => ({ node, isFork: true })),
      ...settingsIn(source).map((node) => ({ node, isFork: false })),
    ];
    for (const { node, isFork } of uses) {
      if (guarded({ source, node, trace: newTrace() }, choicesOf).trace.isForDevelopment) continue;
      if (name && warnedOf.has(name)) continue;
      if (name) warnedOf.add(name);
      // The app may never use that part of a package.
      reportTo(found, source)(
        node,
        diagnostic('run-as-node', { isFork, name }, name ? WARNING : {}),
      );
    }
  }
  return found;
}

function forksIn(source: Source, root: string): Node[] {
  const search = { sources: [source], root, major: undefined, reached: new Set<Node>() };
  const { calls, escapes } = usesOfOutside(search, 'fork', /(child_?process.*|^cluster)\.fork$/i);
  const startsAnotherNode = (options: Node): boolean => {
    const path = propertyOf(options, 'execPath');
    return path !== undefined && source.text.slice(path.start, path.end) !== 'process.execPath';
  };
  const ofElectron = calls.filter(({ node }) => !node.arguments.some(startsAnotherNode));
  return [...ofElectron, ...escapes].map(({ node }) => node);
}

/** Where the variable gets a value: in an object, by assignment, or in a shell's command. */
function settingsIn(source: Source): Node[] {
  const names = [
    ...source.named(VARIABLE),
    ...source.all('Literal').filter((node) => node.value === VARIABLE),
  ];
  return [
    ...names.filter((name) => isSet(valueGivenTo(name))),
    ...source.all('Literal').filter((node) => IN_COMMAND.test(stringOf(node) ?? '')),
    ...source
      .all('TemplateLiteral')
      .filter(({ quasis }) => quasis.some(({ value }) => IN_COMMAND.test(value.raw))),
  ];
}

function valueGivenTo(name: Node): Node | undefined {
  const parent = parentOf(name);
  const outer = parent && parentOf(parent);
  if (parent?.type === 'Property' && outer?.type === 'ObjectExpression')
    return parent.key === name ? parent.value : undefined;
  return outer?.type === 'AssignmentExpression' && outer.left === parent ? outer.right : undefined;
}

function isSet(value: Node | undefined): boolean {
  const node = value && bare(value);
  if (node?.type === 'Literal') return node.value !== '' && node.value !== null;
  const isVoid = node?.type === 'UnaryExpression' && node.operator === 'void';
  return node !== undefined && !isVoid && nameOf(node) !== 'undefined';
}
