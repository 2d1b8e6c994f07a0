// Maps the paths in each call of child_process, whether the app makes it or one of its packages.
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { archive, unpacked } from './paths.ts';

type Call = (this: unknown, ...args: unknown[]) => unknown;

/** The caller's options, or those that Node makes of a whole call. */
interface Options {
  file?: unknown;
  args?: unknown;
  envPairs?: unknown;
  env?: Record<string, unknown>;
  cwd?: string | URL;
}

const isOptions = (value: unknown): value is Options =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function mapValue(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(mapValue);
  return typeof value === 'string' ? unpacked(value) : value;
}

function withUnpackedCwd(options: Options): Options {
  if (!options.cwd) return options;
  const cwd = typeof options.cwd === 'string' ? options.cwd : fileURLToPath(options.cwd);
  return { ...options, cwd: cwd === archive ? `${cwd}.unpacked` : unpacked(cwd) };
}

function mapOptions(options: Options): Options {
  const { file, args, envPairs, env } = options;
  const variables = Object.entries(env ?? process.env).map(([name, value]) => [
    name,
    mapValue(value),
  ]);
  return {
    ...withUnpackedCwd(options),
    ...(envPairs
      ? { file: mapValue(file), args: mapValue(args), envPairs: mapValue(envPairs) }
      : { env: Object.fromEntries(variables) as Options['env'] }),
  };
}

const startsElectronInShell = (word: unknown): boolean =>
  typeof word === 'string' && word.replace(/["']/g, '').includes(`${process.execPath} `);

function mapCall(given: unknown[]): unknown[] {
  // With no options, the program would inherit an environment that is not mapped.
  const args = given.some(isOptions) ? given : [...given.filter(Boolean), {}];
  const words = args.flatMap((one) => (isOptions(one) ? [one.file, one.args].flat() : one));
  const [command] = words;
  // Electron reads the asar itself, and only there does a script find all that it imports.
  const isElectron = command === process.execPath || words.some(startsElectronInShell);
  if (isElectron) return args.map((one) => (isOptions(one) ? withUnpackedCwd(one) : one));
  return args.map((one) => (isOptions(one) ? mapOptions(one) : mapValue(one)));
}

const mapCommand = ([command, ...rest]: unknown[]): unknown[] => [
  startsElectronInShell(command) ? command : mapValue(command),
  ...rest,
];

function wrapped(original: Call, map: (args: unknown[]) => unknown[]): Call {
  function wrapper(this: unknown, ...args: unknown[]): unknown {
    return original.apply(this, map(args));
  }
  const promised = Reflect.get(original, promisify.custom) as Call | undefined;
  if (promised && promised !== original)
    Reflect.set(wrapper, promisify.custom, wrapped(promised, map));
  return wrapper;
}

function wrap(owner: object, name: string, map = mapCall): void {
  Reflect.set(owner, name, wrapped(Reflect.get(owner, name) as Call, map));
}

if (archive) {
  // Electron wraps these functions when they are first required, and ours must be around those.
  const childProcess = createRequire(import.meta.url)(
    'child_process',
  ) as typeof import('node:child_process');
  // Each asynchronous function ends in this method.
  wrap(childProcess.ChildProcess.prototype, 'spawn');
  // Before that, Electron's `execFile` takes a shell's whole command for a path in an asar.
  wrap(childProcess, 'execFile', mapCommand);
  for (const name of ['spawnSync', 'execSync', 'execFileSync']) wrap(childProcess, name);
  syncBuiltinESMExports();
}
