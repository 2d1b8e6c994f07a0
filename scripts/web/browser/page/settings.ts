// Settings, one record each, so that two tabs which change different ones lose neither.
import { isQuotaError, NO_STORAGE, STORAGE_FULL } from '../errors.ts';
import { AppError, failed, settingsSchema, site, validate } from './app.ts';
import { otherTabs, subscribe } from './events.ts';
import { showNotice } from './notice.ts';
import { askToKeepStorage } from './persist.ts';

type Values = Record<string, unknown>;

const NAME = `${site.storageName} settings`;
const STORE = 'settings';
/** What tabs tell each other. The name of a contract's event has a dot instead. */
const [CHANGED, STORED] = ['settings changed', 'settings stored'];

export function loadSettings(): { settings: object; loaded: Promise<void> } {
  const store = openStore();
  let values = withDefaults(readSnapshot());
  let changeCount = 0;

  function apply(changes: Values): void {
    changeCount++;
    values = withDefaults({ ...values, ...changes });
  }

  /** The store decides between two tabs' changes, and lacks one that has failed. */
  async function reread(): Promise<void> {
    const countBefore = changeCount;
    const stored = await store.then(readAll).catch(() => undefined);
    if (changeCount !== countBefore) return reread();
    if (stored) values = withDefaults(stored);
    writeSnapshot(values);
  }

  async function save(changes: Values): Promise<void> {
    try {
      await write(await store, changes);
    } catch (error) {
      refuse(error);
    } finally {
      otherTabs.postMessage([STORED]);
      await reread();
    }
  }

  /** Throws if the schema refuses a value. Resolves once it is stored. */
  function update(changes: Values): Promise<void> {
    const entries = Object.entries(changes).map(([name, value]) => [name, check(name, value)]);
    const valid = Object.fromEntries(entries) as Values;
    apply(valid);
    otherTabs.postMessage([CHANGED, valid]);
    askToKeepStorage();
    return save(valid);
  }

  subscribe(CHANGED, (changes) => apply(changes as Values));
  subscribe(STORED, () => void reread());
  return { settings: { get: () => values, update }, loaded: reread() };
}

function check(name: string, value: unknown): unknown {
  try {
    return Object.hasOwn(settingsSchema, name) ? validate(settingsSchema[name], value) : value;
  } catch (error) {
    const { code, message, field } = failed(error).error;
    const path = field ? `${name}.${field}` : name;
    throw new AppError(code, path + message.slice((field ?? 'input').length), path);
  }
}

/** Each setting falls back on its own. What is stored stays, as a newer version may have written it. */
function withDefaults(stored: Values): Values {
  const values = { ...stored };
  for (const [name, schema] of Object.entries(settingsSchema)) {
    try {
      values[name] = validate(schema, stored[name]);
    } catch {
      values[name] = validate(schema, undefined);
    }
  }
  return values;
}

function refuse(error: unknown): never {
  const notice = isQuotaError(error) ? STORAGE_FULL : NO_STORAGE;
  showNotice(notice);
  throw new AppError(notice.code, notice.message);
}

const openStore = (): Promise<IDBDatabase> =>
  new Promise((resolve, reject) => {
    const request = indexedDB.open(NAME, 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: 'name' });
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

const endOf = (transaction: IDBTransaction): Promise<void> =>
  new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error);
  });

async function readAll(store: IDBDatabase): Promise<Values> {
  const transaction = store.transaction(STORE);
  const request = transaction.objectStore(STORE).getAll();
  await endOf(transaction);
  const records = request.result as { name: string; value: unknown }[];
  return Object.fromEntries(records.map(({ name, value }) => [name, value]));
}

function write(store: IDBDatabase, changes: Values): Promise<void> {
  const transaction = store.transaction(STORE, 'readwrite', { durability: 'strict' });
  for (const [name, value] of Object.entries(changes))
    transaction.objectStore(STORE).put({ name, value });
  return endOf(transaction);
}

// IndexedDB is asynchronous, and `createHandlers` may read a setting at once. localStorage has a copy
// for that. It would not do alone, since a browser that is killed loses its latest writes.

function readSnapshot(): Values {
  try {
    return JSON.parse(localStorage.getItem(NAME) ?? '{}') as Values;
  } catch {
    return {};
  }
}

function writeSnapshot(values: Values): void {
  try {
    localStorage.setItem(NAME, JSON.stringify(values));
  } catch {
    // IndexedDB reports a storage that is full or missing.
  }
}
