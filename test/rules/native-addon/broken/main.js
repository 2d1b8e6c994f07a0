import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

const require = createRequire(import.meta.url);
const libc = { linux: '-gnu', win32: '-msvc' }[process.platform] ?? '';
const file = require.resolve(`@node-rs/crc32-${process.platform}-${process.arch}${libc}`);

const addon = await import(pathToFileURL(file).href);
console.log(`checksum ${addon.default.crc32('hello')}`);
process.exit();
