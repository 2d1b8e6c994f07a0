export { type Disk, remembering, realDisk } from '../analysis/resolve/disk.ts';
