// From the path of a preload, a worker or a child to its file.
import { isAbsolute, resolve } from 'node:path';
import { type Launch, nameOfRole } from '../../analysis/launches/launch.ts';
import { isKnown, pathOfUrl, WORKING_FOLDER } from '../../analysis/values/strings.ts';
import { pathFrom } from '../../lib/paths.ts';
import {
  checkShips,
  explainFailure,
  type Lookup,
  resolveAsPackaged,
  type Surroundings,
} from './look-up-import.ts';
import { askRules } from './run-rules.ts';

export function lookUpLaunched(launch: Launch, text: string, around: Surroundings): Lookup {
  const role = nameOfRole(launch.role);
  const unknown = (why: string): Lookup => ({ is: 'unknown', diagnostics: [], why });
  if (text.startsWith('data:')) return unknown(`a ${role} runs code from a string`);
  const specifier = text.replace(WORKING_FOLDER, '.');
  if (!isKnown(specifier)) return unknown(launch.obstacle ?? `the path of a ${role} is computed`);

  const path = pathOfUrl(text);
  if (!isAbsolute(path)) {
    const file = likelyFileAt(specifier, around);
    if (role === 'preload' && isKnown(path))
      return {
        is: 'missing',
        file,
        diagnostics: [
          askRules('checkUnresolved', { failure: { kind: 'relative-preload', specifier } }),
        ],
      };
    const failure = { kind: 'working-folder', specifier } as const;
    const isMistake = file && !around.context.source.text.includes('chdir(');
    const diagnostics = isMistake
      ? [askRules('checkUnresolved', { failure, role, path: pathFrom(around.app.root, file) })]
      : [];
    return { ...unknown(`the path of a ${role} depends on the working folder`), file, diagnostics };
  }

  const loader = launch.place === 'sandboxed preload' ? 'import' : 'require';
  const { file } = resolveAsPackaged(path, around.context.source.path, loader, around);
  if (file)
    return {
      is: 'found',
      file,
      diagnostics: [askRules('checkValue', launch, text), checkShips(file, path, around)],
    };
  const failure = {
    kind: 'no-file',
    specifier: pathFrom(around.app.root, path),
    isInPackage: false,
  } as const;
  return explainFailure({ tried: path, failure }, around, role);
}

/** The file that was likely meant by a path that is not absolute. */
function likelyFileAt(path: string, { app, files }: Surroundings): string | undefined {
  if (!/\.[cm]?js$/.test(path)) return undefined;
  return files.resolver.resolve(resolve(app.root, path), app.root, 'require').file;
}
