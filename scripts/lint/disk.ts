export { type Disk, realDisk } from '../analysis/resolve/disk.ts';
export { memoize as remembering } from '../lib/memoize.ts';
