import { createHash } from 'node:crypto';

export const sha256 = (contents: Uint8Array | string): string =>
  createHash('sha256').update(contents).digest('base64');
