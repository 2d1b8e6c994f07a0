// Released under this path.
export { projectPath, isWithin, placeInOutput, outputOf } from '../lib/paths.ts';
export { readBytes, readText, forgetSources } from '../lib/sources.ts';
