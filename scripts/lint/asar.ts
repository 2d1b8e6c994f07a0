export { asarDisk } from '../analysis/resolve/asar.ts';
