// Maps the paths that main asks the desktop to open.
import { shell } from 'electron';
import { archive, unpacked } from './paths.ts';

if (archive) {
  const original = { ...shell };
  shell.openPath = (path) => original.openPath(unpacked(path));
  shell.showItemInFolder = (path) => original.showItemInFolder(unpacked(path));
  shell.openExternal = (url, options = {}) => original.openExternal(unpacked(url), options);
}
