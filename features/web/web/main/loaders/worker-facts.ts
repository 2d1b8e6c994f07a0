import { AppError } from '../../../shared/errors.ts';

export function workerFacts(): never {
  throw new AppError('desktop-only', 'Only the desktop app has Node’s loader to measure.');
}
