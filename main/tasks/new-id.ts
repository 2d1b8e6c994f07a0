import { webcrypto } from 'node:crypto';
// uuid is ESM-only, which is no trouble for a module (rule esm-only-package).
import { v7 } from 'uuid';

// uuid expects this global, which Node 18 (Electron 28) lacks.
if (!('crypto' in globalThis)) Object.assign(globalThis, { crypto: webcrypto });

export const newId = (): string => v7();
