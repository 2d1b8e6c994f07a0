import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { UserError } from './user-error.ts';

export const sha256Of = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex');

/** `name` is what the error calls the file. */
export function requireChecksum(file: string, sha256: string, name: string): void {
  const found = sha256Of(readFileSync(file));
  if (found !== sha256)
    throw new UserError(`Refusing ${name}: its SHA-256 is ${found}, not ${sha256}.`);
}
