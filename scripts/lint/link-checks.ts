// The checks of one load, once the file that it names has been found.
import { type exportsOf, isModule } from './commonjs.ts';
import type { Disk } from './disk.ts';
import { type Context, isFallenBackOn } from './file-checks.ts';
import { type Import, namesTakenFrom } from './imports.ts';
import type { Load } from './loads.ts';
import { usesOf } from './scope.ts';
import type { Finding } from './places.ts';
import type { Resolver } from './resolve.ts';
import { parseSource } from './syntax.ts';
import { topLevelAwaits } from './top-level.ts';
import { has, type Major } from './versions.ts';

export interface Files {
  disk: Disk;
  resolver: Resolver;
  exportsOf: (file: string) => ReturnType<typeof exportsOf>;
}

export function checkNames(
  { source, report }: Context,
  imported: Import,
  file: string,
  { disk, resolver, exportsOf: namesIn }: Files,
): void {
  const { specifier } = imported;
  const whole = namesTakenFrom(source, imported);
  // Code that also looks at `default`, or asks first, knows that a name may be missing.
  const isWary = whole.some(({ name, node }) => name === 'default' || isFallenBackOn(node));
  const taken = isWary
    ? []
    : whole.filter(
        ({ node }) =>
          node.type !== 'Property' ||
          node.value.type !== 'Identifier' ||
          !usesOf(source, node.value.name, node.value).some(isFallenBackOn),
      );
  const wanted = [...imported.names, ...taken];
  if (wanted.length === 0) return;
  const isEsm = isModule(file, disk, resolver);
  if (!isEsm && wanted.every(({ name }) => name === 'default')) return;
  const available = namesIn(file);
  for (const one of wanted) {
    if (!available || available.has(one.name)) continue;
    const { name, node } = one;
    const kind = file.endsWith('.json') ? 'JSON' : 'CommonJS';
    const finding: Finding = isEsm
      ? [
          'missing-export',
          `"${specifier}" has no export "${name}".`,
          name === 'default'
            ? `Import names from it, or use \`import * as\`.`
            : 'Import a name that it exports. If this is a type, write `type` before it.',
        ]
      : [
          'commonjs-named-import',
          `"${specifier}" is ${kind}, and Node finds no export "${name}" in it.`,
          `Import its default, and take ${name} from that.`,
        ];
    report(node, finding, isEsm && taken.includes(one) ? 'warning' : 'error');
  }
}

/** Whether this loader can take this kind of file. */
export function checkLoader(
  { kind, node }: Pick<Load, 'kind' | 'node'>,
  specifier: string,
  file: string,
  major: Major,
  { disk, resolver }: Files,
): Finding | undefined {
  if (kind === 'require') {
    if (resolver.formatOf(file) !== 'module') return undefined;
    const why =
      has(major, 'require(esm)') === false
        ? `Electron ${major} cannot require one`
        : topLevelAwaits(parseSource(file, disk.read(file)))[0] &&
          'one with a top-level await cannot be required';
    return why
      ? [
          'esm-only-package',
          `"${specifier}" is an ES module, and ${why}.`,
          'Load it with import or import().',
        ]
      : undefined;
  }
  if (kind === 'launch') return undefined;
  if (file.endsWith('.node') && (major ?? 40) < 40)
    return [
      'native-addon',
      `The ESM loader does not load "${specifier}".`,
      'Load it through createRequire(import.meta.url).',
    ];
  const hasAttribute =
    'options' in node ? node.options : 'attributes' in node && node.attributes?.length;
  if (!file.endsWith('.json') || hasAttribute) return undefined;
  const fix =
    has(major, 'import attributes') === false
      ? 'Load it through createRequire(import.meta.url).'
      : "Add `with { type: 'json' }`.";
  return [
    'import-extension',
    `Node imports "${specifier}" only with an attribute that says JSON.`,
    fix,
  ];
}
