// Which calls have committed something. A tab sends its unanswered calls to the next worker again, and
// this file tells that worker which of them it must not run. It is written just before each commit.
// It needs no flush: what loses an unflushed write also ends all tabs that could repeat a call.
import { OUTCOME_UNKNOWN } from '../errors.ts';
import type { Call, Result } from '../messages.ts';

interface Contents {
  /** By tab, the latest call that has committed, and when. */
  latest: Record<string, { id: number; time: number }>;
  /** Of the last few such calls. */
  results: { tab: string; id: number; result: Result }[];
}

export interface Receipts {
  /** The answer to a call that may have run before. Undefined if it has changed nothing. */
  find: (call: Call) => Result | undefined;
  noteCommit: (calls: Iterable<Call>) => void;
  noteResult: (call: Call, result: Result) => void;
  close: () => void;
}

const KEPT_MS = 24 * 60 * 60 * 1000;
const KEPT_RESULTS = 8;
const MAX_RESULT_CHARACTERS = 3000;
/** Taken at once, so that a full storage still has room for it. */
const FILE_BYTES = 100_000;

export async function openReceipts(folder: FileSystemDirectoryHandle): Promise<Receipts> {
  const entry = await folder.getFileHandle('receipts', { create: true });
  const file = await entry.createSyncAccessHandle();
  if (file.getSize() < FILE_BYTES) file.truncate(FILE_BYTES);
  const stored = read(file);
  /** The file says nothing of a call from before this time. */
  const knownSince = stored ? Date.now() - KEPT_MS : Date.now();
  const latest = new Map(
    Object.entries(stored?.latest ?? {}).filter(([, { time }]) => time >= knownSince),
  );
  let results = stored?.results ?? [];

  function save(): void {
    const contents: Contents = { latest: Object.fromEntries(latest), results };
    file.write(new TextEncoder().encode(`${JSON.stringify(contents)}\0`), { at: 0 });
  }
  /** A tab's calls begin in order, so none after the latest that has committed can have. */
  const mayHaveCommitted = ({ tab, id }: Call): boolean => id <= (latest.get(tab)?.id ?? 0);

  return {
    find(call) {
      if (!mayHaveCommitted(call) && call.time >= knownSince) return undefined;
      const kept = results.find(({ tab, id }) => tab === call.tab && id === call.id);
      return kept?.result ?? { ok: false, error: OUTCOME_UNKNOWN };
    },
    noteCommit(calls) {
      const fresh = [...calls].filter((call) => !mayHaveCommitted(call));
      for (const { tab, id } of fresh) latest.set(tab, { id, time: Date.now() });
      if (fresh.length > 0) save();
    },
    noteResult(call, result) {
      if (!mayHaveCommitted(call) || !fitsJson(result.ok ? (result.value ?? null) : null)) return;
      if (JSON.stringify(result).length > MAX_RESULT_CHARACTERS) return;
      results = [...results, { tab: call.tab, id: call.id, result }].slice(-KEPT_RESULTS);
      save();
    },
    close: () => file.close(),
  };
}

/** Undefined if it cannot be read. */
function read(file: FileSystemSyncAccessHandle): Contents | undefined {
  const bytes = new Uint8Array(file.getSize());
  file.read(bytes, { at: 0 });
  const text = new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
  try {
    return text ? (JSON.parse(text) as Contents) : { latest: {}, results: [] };
  } catch {
    return undefined;
  }
}

/** Whether JSON gives the value back as it is. */
function fitsJson(value: unknown, depth = 0): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true;
  if (typeof value !== 'object') return Number.isFinite(value);
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  return isPlain && depth < 10 && Object.values(value).every((one) => fitsJson(one, depth + 1));
}
