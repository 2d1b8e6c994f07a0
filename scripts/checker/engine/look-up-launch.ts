// From the path of a preload, a worker or a child to its file.
import { isAbsolute, resolve } from 'node:path';
import type { Launch } from '../../analysis/launches/launch.ts';
import { pathFrom } from '../../analysis/resolve/similar-file.ts';
import type { Finding } from '../../analysis/runtime/places.ts';
import { isKnown, pathOfUrl, WORKING_FOLDER } from '../../analysis/values/strings.ts';
import type { Severity } from '../../diagnostics/diagnostic.ts';
import {
  asErrors,
  checkShips,
  type Faults,
  type Lookup,
  missing,
  resolveAsPackaged,
  type Surroundings,
} from './look-up-import.ts';

const urlFault = (problem: string, severity: Severity): Faults => [
  [['url-is-not-path', problem, 'Pass it through fileURLToPath.'], severity],
];
const FAULTS_OF_A_URL: Record<Launch['role'], Faults> = {
  worker: [],
  preload: urlFault('A preload is named by a path, and this is a URL.', 'error'),
  utility: urlFault('A utility process is named by a path, and this is a URL.', 'error'),
  child: urlFault(
    'Given a URL, fork starts Electron and not Node, at least on Electron 33.',
    'warning',
  ),
};

export function lookUpLaunched(
  { role, place, obstacle }: Launch,
  text: string,
  around: Surroundings,
): Lookup {
  const name = role === 'utility' ? 'utility process' : role;
  if (text.startsWith('data:'))
    return { is: 'unknown', faults: [], why: `a ${name} runs code from a string` };
  const fromWorkingFolder = text.replace(WORKING_FOLDER, '.');
  if (!isKnown(fromWorkingFolder))
    return { is: 'unknown', faults: [], why: obstacle ?? `the path of a ${name} is computed` };
  const path = pathOfUrl(text);
  if (role === 'preload' && isKnown(path) && !isAbsolute(path)) return notAbsolute(path, around);
  if (!isAbsolute(path)) return inWorkingFolder(fromWorkingFolder, name, around);

  const loader = place === 'sandboxed preload' ? 'import' : 'require';
  const resolved = resolveAsPackaged(path, around.context.source.path, loader, around);
  const shown = pathFrom(around.app.root, path);
  const { file } = resolved;
  const ofUrl = text === path ? [] : FAULTS_OF_A_URL[role];
  if (file) return { is: 'found', file, faults: [...ofUrl, ...checkShips(file, path, around)] };
  const finding: Finding = [
    'missing-file',
    `The ${name} ${shown} does not exist.`,
    'Correct the path and its ending, or have the build and the packaging include the file.',
  ];
  return missing(path, { tried: path, finding }, [], around);
}

/** The file that was likely meant by a path that is not absolute. */
function ownFileAt(path: string, { app, files }: Surroundings): string | undefined {
  if (!/\.[cm]?js$/.test(path)) return undefined;
  return files.resolver.resolve(resolve(app.root, path), app.root, 'require').file;
}

const notAbsolute = (path: string, around: Surroundings): Lookup => ({
  is: 'missing',
  faults: asErrors([
    'missing-file',
    `A preload’s path must be absolute, and "${path}" is not.`,
    'Join it to the folder of this file.',
  ]),
  file: ownFileAt(path, around),
});

function inWorkingFolder(path: string, name: string, around: Surroundings): Lookup {
  const file = ownFileAt(path, around);
  const finding: Finding = [
    'missing-file',
    `The ${name} ${pathFrom(around.app.root, file ?? path)} is looked for in the working folder, which can be any once the app is installed.`,
    'Start the path from the folder of this file, or from app.getAppPath().',
  ];
  const isMistake = file && !around.context.source.text.includes('chdir(');
  const why = `the path of a ${name} depends on the working folder`;
  return { is: 'unknown', faults: isMistake ? [[finding, 'warning']] : [], why, file };
}
