// The edits that most features share.
import { addStatement, type Hook } from '../edits/functions.ts';
import { addImport } from '../edits/imports.ts';
import { addEntry, addItem, below, type List } from '../edits/lists.ts';
import { CONTRACT, HANDLERS, KNIP } from '../edits/places.ts';
import type { Edit } from '../edits/edit.ts';

/** `installTray(shell)` gives `installTray`. */
const calleeOf = (call: string): string => call.replace(/\(.*/, '');

/** knip would call it unused until a page imports it. */
export const offerToPages = (file: string): Edit => addItem(below(KNIP, 'entry'), `"${file}"`);

/** A part of `window.api`: its contract in shared/<file>, its handlers, and its functions in renderer/lib/<file>. */
export const addBridge = (
  key: string,
  file: string,
  handlers: { call: string; from: string },
): Edit[] => [
  addImport(CONTRACT.file, { name: key, from: `shared/${file}` }),
  addEntry(CONTRACT, key, key),
  ...addCalledEntry(HANDLERS, key, handlers),
  offerToPages(`renderer/lib/${file}`),
];

export const addCalledEntry = (
  list: List,
  key: string,
  { call, from }: { call: string; from: string },
): Edit[] => [addImport(list.file, { name: calleeOf(call), from }), addEntry(list, key, call)];

export const addCall = (hook: Hook, call: string, from: string): Edit[] => [
  addImport(hook.file, { name: calleeOf(call), from }),
  addStatement(hook, `${call};`),
];
