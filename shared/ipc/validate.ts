import * as v from 'valibot';
import { AppError } from '../errors.ts';

/** The input as the schema shapes it, or an AppError that names the first bad field. */
export function validate<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = v.getDotPath(issue) ?? undefined;
  const isAboutKey = issue.path?.at(-1)?.origin === 'key';
  const keyProblem = issue.expected === 'never' ? 'is not a known field' : 'is required';
  throw new AppError(
    'invalid-input',
    `${field ?? 'input'}: ${isAboutKey ? keyProblem : issue.message}`,
    field,
  );
}
