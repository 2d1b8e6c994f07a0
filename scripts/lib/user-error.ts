/** A failure whose message says all there is to say: scripts/run.js prints it without a stack. */
export class UserError extends Error {
  readonly code = 'USER';
}
