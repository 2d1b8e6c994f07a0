import type { Node } from 'oxc-parser';
import { isFallenBackOn } from '../ast/nodes.ts';
import { usesOf } from '../ast/scope.ts';
import type { Source } from '../ast/source.ts';
import { isModule, type ModuleFiles } from '../resolve/exports.ts';
import { type Import, namesTakenFrom } from './imports.ts';

export interface MissingName {
  name: string;
  node: Node;
  specifier: string;
  file: string;
  isEsm: boolean;
  /** It is read from the namespace object, and so is undefined. A named import would fail to link. */
  isProperty: boolean;
}

/** The names that an import takes, and that Node does not find in the file. */
export function missingNames(
  source: Source,
  imported: Import,
  file: string,
  files: ModuleFiles,
): MissingName[] {
  const taken = namesTakenFrom(source, imported);
  // Code that also reads `default`, or tests a name first, knows that a name may be missing.
  const isWary = taken.some(({ name, node }) => name === 'default' || isFallenBackOn(node));
  const hasFallback = (node: Node): boolean =>
    node.type === 'Property' &&
    node.value.type === 'Identifier' &&
    usesOf(source, node.value.name, node.value).some(isFallenBackOn);
  const properties = isWary ? [] : taken.filter(({ node }) => !hasFallback(node));
  const needed = [...imported.names, ...properties];
  if (needed.length === 0) return [];
  const isEsm = isModule(file, files.disk, files.resolver);
  if (!isEsm && needed.every(({ name }) => name === 'default')) return [];
  const available = files.exportsOf(file);
  return needed
    .filter(({ name }) => available && !available.has(name))
    .map((one) => ({
      ...one,
      specifier: imported.specifier,
      file,
      isEsm,
      isProperty: properties.includes(one),
    }));
}
