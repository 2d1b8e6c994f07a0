import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { edit, read, write, writeAll } from '../helpers/folders.ts';

/** In one step, so that no build sees the file half written. */
export const put = (project, file, text) =>
  renameSync(write(project, '.cache/draft', text), join(project, file));
export const change = (project, file, from, to) =>
  put(project, file, read(project, file).replace(from, to));

export const html = (body = '') =>
  `<!doctype html><script type="module" src="index.js"></script><body>${body}</body>`;

/** Adds `added` after the first `anchor`. */
export const addAfter = (project, file, anchor, added) =>
  edit(project, file, anchor, anchor + added);

/** Puts a package into a project. It lies in main/, so that the linked node_modules stays as it is. */
export function addPackage(project, field, name, files, manifest = {}) {
  writeAll(`${project}/main/node_modules/${name}`, {
    'package.json': JSON.stringify({ name, version: '1.0.0', ...manifest }),
    ...files,
  });
  const own = JSON.parse(read(project, 'package.json'));
  write(
    project,
    'package.json',
    JSON.stringify({ ...own, [field]: { ...own[field], [name]: '1.0.0' } }),
  );
}
