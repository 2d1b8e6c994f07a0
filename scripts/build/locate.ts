// Released under this path.
export { SCRIPT, type Locator, createLocator } from '../analysis/project/locator.ts';
