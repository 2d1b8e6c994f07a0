// The checks of one load, once the file that it names has been found.
import { extname } from 'node:path';
import { usesOf } from '../../analysis/ast/scope.ts';
import { type Import, namesTakenFrom } from '../../analysis/loads/imports.ts';
import type { Load } from '../../analysis/loads/loads.ts';
import type { Disk } from '../../analysis/resolve/disk.ts';
import { type exportsOf, isModule } from '../../analysis/resolve/exports.ts';
import type { Resolver } from '../../analysis/resolve/node-resolver.ts';
import type { Major } from '../../analysis/runtime/features.ts';
import type { Finding } from '../../analysis/runtime/places.ts';
import { mismatchOf } from './import-extension.ts';
import { type Context, isFallenBackOn } from './no-commonjs-globals.ts';

export interface Files {
  disk: Disk;
  resolver: Resolver;
  exportsOf: (file: string) => ReturnType<typeof exportsOf>;
  /** Why a file cannot be looked into, if it cannot. */
  obstacleIn?: (file: string) => string | undefined;
}

const KINDS: Record<string, string> = { '.json': 'JSON', '.node': 'an addon' };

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
    const kind = KINDS[extname(file)] ?? 'CommonJS';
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

/** What is sure to keep this loader from taking this kind of file. */
export function checkLoader(
  load: Pick<Load, 'kind' | 'node'>,
  specifier: string,
  file: string,
  major: Major,
  files: Files,
): Finding | undefined {
  const [finding, severity] = mismatchOf(load, specifier, file, { major }, files) ?? [];
  return severity === 'error' ? finding : undefined;
}
