// Released under this path.
export { type Locator, createLocator } from '../analysis/project/locator.ts';
export { SCRIPT } from '../lib/paths.ts';
