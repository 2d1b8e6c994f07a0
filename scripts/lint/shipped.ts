export { type App, type Checked, checkShipped } from '../checker/engine/check-output.ts';
