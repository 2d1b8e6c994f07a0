// In watch mode main gets only the fields of package.json that it uses, so no install changes it.
import { lex } from '../analysis/resolve/exports.ts';
import { readManifest } from '../lib/project.ts';
import { namesImportedBy } from './barrels.ts';
import { type Graph, targetsOf } from './graph.ts';
import type { Module } from './module.ts';

const MANIFEST = 'package.json';

export function trimManifest({ modules }: Graph): void {
  const manifest = modules.get(MANIFEST);
  const importers = [...modules.values()].filter((one) => targetsOf(one).includes(MANIFEST));
  const taken = importers.flatMap(fieldsTakenBy);
  if (!manifest || taken.includes(undefined)) return;
  const fields = Object.entries(readManifest()).filter(([name]) => taken.includes(name));
  const lines = fields.map(
    ([name, value], index) =>
      `const field${index} = ${JSON.stringify(value)};\nexport { field${index} as ${JSON.stringify(name)} };\n`,
  );
  const all = fields.map(([name], index) => `${JSON.stringify(name)}: field${index}`);
  const code = `${lines.join('')}export default { ${all.join(', ')} };\n`;
  modules.set(MANIFEST, { ...manifest, code, map: undefined });
}

/** The fields of package.json that a module reads. Undefined stands for a use that may need any. */
function fieldsTakenBy({ code, references }: Module): (string | undefined)[] {
  return references
    .filter(({ files }) => [...files.values()].includes(MANIFEST))
    .flatMap(({ start }) => {
      const one = lex(code)[0].find(
        ({ importStart, importEnd }) => importStart <= start && start < importEnd,
      );
      const statement = one?.type === 'static' ? code.slice(one.importStart, one.importEnd) : '';
      const [, local] = /^import (\w+) from/.exec(statement) ?? [];
      if (!local) return namesImportedBy(statement)?.map(fieldNamed) ?? [undefined];
      const uses = code
        .replace(statement, '')
        .matchAll(new RegExp(`\\b${local}\\b(?:\\.([\\w$]+)(?![\\w$(]))?`, 'g'));
      return [...uses].map(([, field]) => field);
    });
}

const fieldNamed = (name: string): string | undefined => (name === 'default' ? undefined : name);
