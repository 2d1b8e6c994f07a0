import { AppError } from '../../shared/errors.ts';

/** Reads `--name=value`. Not with app.commandLine: from Electron 36 that lower-cases values. */
export function readFlag(argv: string[], name: string): string | undefined {
  const [flag, again] = argv.filter((argument) => argument.split('=')[0] === `--${name}`);
  if (!flag) return undefined;
  if (again) throw new AppError('usage', `--${name} is given more than once.`);
  const value = flag.slice(`--${name}=`.length);
  if (!value) throw new AppError('usage', `--${name} needs a value, as in --${name}=VALUE.`);
  return value;
}
