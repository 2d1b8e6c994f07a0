/** An error as it travels between processes: one that is thrown across loses its own fields. */
export interface Failure {
  code: string;
  message: string;
  /** The input field at fault, if there is one. */
  field?: string;
}

export type Result<Value> = { ok: true; value: Value } | { ok: false; error: Failure };

/** An expected failure, with a message for the user. Any other error is a bug: code `internal`. */
export class AppError extends Error implements Failure {
  constructor(
    readonly code: string,
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export function failed(error: unknown): { ok: false; error: Failure } {
  if (!(error instanceof AppError))
    return { ok: false, error: { code: 'internal', message: messageOf(error) } };
  const { code, message, field } = error;
  return { ok: false, error: field ? { code, message, field } : { code, message } };
}

/** The value, or the failure thrown again as an AppError. @public */
export function unwrap<Value>(result: Result<Value>): Value {
  if (result.ok) return result.value;
  throw new AppError(result.error.code, result.error.message, result.error.field);
}
