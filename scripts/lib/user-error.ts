/** A failure whose message says all there is to say: scripts/run.js prints it without a stack. */
export class UserError extends Error {
  readonly code = 'USER';
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
