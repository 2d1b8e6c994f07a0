/** @public A released export keeps its path. */
export { writeFiles } from '../scripts/lib/write.js';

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
