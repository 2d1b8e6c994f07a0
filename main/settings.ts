import { copyFile, readFile } from 'node:fs/promises';
import * as v from 'valibot';
import { messageOf } from '../shared/errors.ts';
import { validate } from '../shared/ipc/validate.ts';
import { log } from './log.ts';
import { settingsSchema } from './settings-schema.ts';
import { writeAtomically } from './write-atomically.ts';

type Values = v.InferOutput<v.ObjectSchema<typeof settingsSchema, undefined>>;

// Loose, so that the settings which a newer version wrote are kept.
const schema = v.looseObject(settingsSchema);

export interface Settings {
  get: () => Values;
  /** Throws if the schema refuses a value. Resolves once the file is written. */
  update: (changes: Partial<Values>) => Promise<void>;
}

export async function loadSettings(file: string): Promise<Settings> {
  const stored = await read(file);
  const valid = withoutInvalid(stored ?? {});
  let values: Values = v.parse(schema, valid);
  let needsCopy = !stored || Object.keys(stored).some((name) => !Object.hasOwn(valid, name));
  let saving = Promise.resolve();

  async function save(): Promise<void> {
    if (needsCopy) await keepCopy(file);
    needsCopy = false;
    await writeAtomically(file, JSON.stringify(values, null, 2));
  }

  return {
    get: () => values,
    update(changes) {
      values = validate(schema, { ...values, ...changes });
      saving = saving
        .then(save)
        .catch((error: unknown) => log.warn(`Cannot save ${file}: ${messageOf(error)}`));
      return saving;
    },
  };
}

const isMissing = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'ENOENT';

/** Undefined if the file is there and cannot be read. */
async function read(file: string): Promise<Record<string, unknown> | undefined> {
  try {
    const json: unknown = JSON.parse(decode(await readFile(file)));
    if (Array.isArray(json)) throw new Error('It holds a list, and no settings.');
    return v.parse(v.looseObject({}), json);
  } catch (error) {
    if (isMissing(error)) return {};
    log.warn(`Using default settings, because ${file} is broken: ${messageOf(error)}`);
    return undefined;
  }
}

/** Notepad and PowerShell may write a byte-order mark, or UTF-16. There, JSON's first character has a zero byte. */
function decode(bytes: Buffer): string {
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const isUtf16 = isBigEndian || bytes[0] === 0xff || bytes[1] === 0;
  const decoder = new TextDecoder(isUtf16 ? 'utf-16le' : 'utf-8', { fatal: true });
  return decoder.decode(isBigEndian ? bytes.swap16() : bytes);
}

/** If this fails, the file is not overwritten. */
async function keepCopy(file: string): Promise<void> {
  const copy = `${file}.${Date.now()}.backup`;
  try {
    await copyFile(file, copy);
    log.warn(`What ${file} held before is in ${copy}.`);
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
}

/** Each setting falls back on its own. */
function withoutInvalid(stored: Record<string, unknown>): Record<string, unknown> {
  const valid = { ...stored };
  for (const [name, one] of Object.entries<v.GenericSchema>(settingsSchema)) {
    const { issues } = v.safeParse(one, stored[name]);
    if (!issues) continue;
    log.warn(`Using the default for the setting "${name}": ${issues[0].message}`);
    delete valid[name];
  }
  return valid;
}
