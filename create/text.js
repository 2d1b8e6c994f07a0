import { posix } from 'node:path';

/** @typedef {Buffer | string} Content */

/** @param {Content} content As git tells it: by a NUL. */
export const isBinary = (content) => content.includes('\0');

/** @param {Content} content Text gets the line ends that it has in the repository, whatever the checkout did. */
export const normalized = (content) =>
  isBinary(content)
    ? Buffer.from(content)
    : Buffer.from(content.toString().replaceAll('\r\n', '\n'));

/**
 * A line that ends in a comment of one of these words ties that part in, and goes with it.
 * @param {string} text
 * @param {string[]} parts
 */
export const withoutMarked = (text, parts) =>
  text
    .replace(new RegExp(`^.* (//|#|<!--) (${parts.join('|')})( -->)?\\n`, 'gm'), '')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+/, '')
    .replace(/\n+$/, '\n');

/**
 * A link to a file that the project lacks becomes plain text.
 * @type {(page: string, text: string, isGone: (path: string) => boolean) => string}
 */
export const withoutDeadLinks = (page, text, isGone) =>
  text.replace(/\[([^\]]+)\]\(([^)#]+)\)/g, (link, label, target) =>
    isGone(posix.join(posix.dirname(page), target)) ? label : link,
  );
