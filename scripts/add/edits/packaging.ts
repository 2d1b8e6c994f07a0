// Adds an item to a list of electron-builder.yml, and leaves the rest as it was written.
import { isMap, isSeq, parseDocument } from 'yaml';
import { isDeepStrictEqual } from 'node:util';
import { type Edit, Obstacle } from './edit.ts';
import { indentAt, splice } from './syntax.ts';

const withLine = (text: string, line: string): string =>
  `${text.replace(/(?<=[^\n])$/, '\n')}${line}\n`;

/** `key` is at the top level, and `item` is YAML on one line. */
export const addPackagingItem = (key: string, item: string): Edit => ({
  file: 'electron-builder.yml',
  where: `in the list ${key}`,
  lines: `- ${item}`,
  apply(text) {
    const { contents, errors } = parseDocument(text);
    if (errors[0] || !isMap(contents))
      throw new Obstacle(`cannot be read: ${errors[0]?.message.split('\n')[0] ?? 'it is empty'}`);
    const list: unknown = contents.get(key, true);
    if (list === undefined && !contents.flow) return withLine(text, `${key}:\n  - ${item}`);
    if (!isSeq(list) || !list.range) throw new Obstacle(`does not have ${key} as a list`);
    const wanted: unknown = parseDocument(item).toJS();
    if (list.toJSON().some((one) => isDeepStrictEqual(one, wanted))) return text;
    const [start, end] = list.range;
    // As the first item, where no comma is in the way.
    if (list.flow)
      return splice(text, start + 1, start + 1, list.items.length > 0 ? `${item}, ` : item);
    const lineEnd = `${text}\n`.indexOf('\n', text.slice(0, end).trimEnd().length);
    return splice(text, lineEnd, lineEnd, `\n${indentAt(text, start)}- ${item}`);
  },
});
