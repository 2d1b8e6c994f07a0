import { readFile } from 'node:fs/promises';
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
  let values: Values = v.parse(schema, withoutInvalid(await read(file)));
  let saving = Promise.resolve();
  return {
    get: () => values,
    update(changes) {
      values = validate(schema, { ...values, ...changes });
      saving = saving
        .then(() => writeAtomically(file, JSON.stringify(values, null, 2)))
        .catch((error: unknown) => log.warn(`Cannot save ${file}: ${messageOf(error)}`));
      return saving;
    },
  };
}

async function read(file: string): Promise<Record<string, unknown>> {
  try {
    return v.parse(v.looseObject({}), JSON.parse(await readFile(file, 'utf8')));
  } catch (error) {
    const isFirstRun = (error as NodeJS.ErrnoException).code === 'ENOENT';
    if (!isFirstRun)
      log.warn(`Using default settings, because ${file} is broken: ${messageOf(error)}`);
    return {};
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
