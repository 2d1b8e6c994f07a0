import { randomBytes, randomInt } from 'node:crypto';
// uuid is ESM-only, which is no trouble for a module (rule esm-only-package).
import { v7 } from 'uuid';

const ID_BYTES = 16;
let pool: Buffer = Buffer.alloc(0);
/** Orders the ids of one millisecond. */
let seq = randomInt(2 ** 31);

/**
 * Left to itself, uuid fetches randomness for each id, which would be most of an import's parsing
 * time, and from a global that Node 18 (Electron 28) lacks.
 */
export function newId(): string {
  if (pool.length === 0) pool = randomBytes(256 * ID_BYTES);
  const random = pool.subarray(0, ID_BYTES);
  pool = pool.subarray(ID_BYTES);
  return v7({ random, seq: seq++ });
}
