/** @typedef {Buffer | string} Content */

/** @param {Content} content As git tells it: by a NUL. */
export const isBinary = (content) => content.includes('\0');

/** @param {Content} content Text gets the line ends that it has in the repository, whatever the checkout did. */
export const normalized = (content) =>
  isBinary(content)
    ? Buffer.from(content)
    : Buffer.from(content.toString().replaceAll('\r\n', '\n'));
