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
    // As the first item, where no comment or comma is in the way.
    const [start] = list.range;
    return list.flow
      ? splice(text, start + 1, start + 1, list.items.length > 0 ? `${item}, ` : item)
      : splice(text, start, start, `- ${item}\n${indentAt(text, start)}`);
  },
});
