import { existsSync, mkdirSync, readdirSync, rmdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { remove } from '../scripts/lib/remove.js';

/**
 * @param {string} folder
 * @param {Iterable<[string, Buffer | string | undefined]>} files With no content, a file is removed, and so is any folder that this leaves empty.
 */
export function writeFiles(folder, files) {
  for (const [path, content] of files) {
    const file = join(folder, path);
    if (content !== undefined) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content, { mode: path === '.ci/run' ? 0o755 : 0o644 });
    } else if (existsSync(file)) {
      remove(file);
      for (let parent = dirname(file); readdirSync(parent).length === 0; parent = dirname(parent))
        rmdirSync(parent);
    }
  }
}

/**
 * Puts the files of some of the template's folders at the project's root. Later folders win.
 * @param {Map<string, Buffer | string>} project
 * @param {Map<string, Buffer>} template
 * @param {string[]} folders Each with a slash at its end.
 */
export function layOver(project, template, folders) {
  for (const folder of folders)
    for (const [path, content] of template)
      if (path.startsWith(folder)) project.set(path.slice(folder.length), content);
}
