// A tar archive that depends on nothing but its files: neither on the time, nor on the system.

const BLOCK = 512;
/** The day that npm gives every file, in seconds. */
const TIME = Date.UTC(1985, 9, 26, 8, 15) / 1000;

/** @type {(value: number, width: number) => string} */
const octal = (value, width) => `${value.toString(8).padStart(width - 1, '0')}\0`;

/** @param {Map<string, Buffer>} files */
export function tarOf(files) {
  const blocks = [...files]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([path, content]) => [
      headerOf(path, content),
      content,
      Buffer.alloc((BLOCK - (content.length % BLOCK)) % BLOCK),
    ]);
  return Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]);
}

/** @type {(path: string, content: Buffer) => Buffer} In the ustar format. */
function headerOf(path, content) {
  if (Buffer.byteLength(path) > 100) throw new Error(`${path} is too long a name for a tarball.`);
  const isProgram = content.toString('latin1', 0, 2) === '#!';
  const header = Buffer.alloc(BLOCK);
  header.write(path, 0);
  header.write(octal(isProgram ? 0o755 : 0o644, 8), 100);
  header.write(octal(0, 8) + octal(0, 8), 108); // Owner and group.
  header.write(octal(content.length, 12), 124);
  header.write(octal(TIME, 12), 136);
  header.write(' '.repeat(8), 148); // The checksum counts itself as spaces.
  header.write('0', 156); // A plain file.
  header.write('ustar\x0000', 257);
  const checksum = header.reduce((sum, byte) => sum + byte, 0);
  header.write(octal(checksum, 7), 148);
  return header;
}
