// How a command ends up printing its problems.
import { UserError } from '../lib/user-error.ts';
import { type Diagnostic, diagnostic, distinct, isError } from './diagnostic.ts';
import { formatAll, formatText } from './format.ts';

/** Stops a command. Its message is for the terminal, and code that catches it reads `diagnostics`. */
export class DiagnosticError extends UserError {
  constructor(readonly diagnostics: Diagnostic[]) {
    super(formatAll(diagnostics));
  }
}

export const warn = (one: Diagnostic): void => console.error(`Warning: ${formatText(one)}`);

/** Prints the warnings, and returns the errors, each once. */
export function warnAndListErrors(diagnostics: Diagnostic[]): Diagnostic[] {
  for (const one of diagnostics) if (!isError(one)) warn(one);
  return distinct(diagnostics.filter(isError));
}

/** For anything that has been thrown. */
export function diagnosticsOf(error: unknown): Diagnostic[] {
  if (error instanceof DiagnosticError) return error.diagnostics;
  return [
    diagnostic('other', { text: error instanceof UserError ? error.message : String(error) }),
  ];
}
