// Released under this path.
export {
  projectPath,
  isWithin,
  readBytes,
  readText,
  forgetSources,
  placeInOutput,
  outputOf,
} from '../lib/sources.ts';
