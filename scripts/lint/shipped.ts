export { type App, type Checked, checkShipped } from '../compat/walk.ts';
