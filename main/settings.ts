import { readFile } from 'node:fs/promises';
import * as v from 'valibot';
import { messageOf } from '../shared/errors.ts';
import { log } from './log.ts';
import { writeAtomically } from './write-atomically.ts';

const pixels = v.pipe(v.number(), v.integer(), v.minValue(-1e5), v.maxValue(1e5));
const placement = v.object({
  x: pixels,
  y: pixels,
  width: pixels,
  height: pixels,
  isMaximized: v.boolean(),
});

// Each setting falls back on its own, and those that a newer version wrote are kept.
const schema = v.looseObject({
  windows: v.fallback(v.record(v.string(), placement), {}),
});

type Values = v.InferOutput<typeof schema>;

export interface Settings {
  get: () => Values;
  update: (changes: Partial<Values>) => Promise<void>;
}

export async function loadSettings(file: string): Promise<Settings> {
  let values = await read(file);
  let saving = Promise.resolve();
  return {
    get: () => values,
    update(changes) {
      values = { ...values, ...changes };
      saving = saving
        .then(() => writeAtomically(file, JSON.stringify(values, null, 2)))
        .catch((error: unknown) => log.warn(`Cannot save ${file}: ${messageOf(error)}`));
      return saving;
    },
  };
}

async function read(file: string): Promise<Values> {
  try {
    return v.parse(schema, JSON.parse(await readFile(file, 'utf8')));
  } catch (error) {
    const isFirstRun = (error as NodeJS.ErrnoException).code === 'ENOENT';
    if (!isFirstRun)
      log.warn(`Using default settings, because ${file} is broken: ${messageOf(error)}`);
    return v.parse(schema, {});
  }
}
