import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const libc = { linux: '-gnu', win32: '-msvc' }[process.platform] ?? '';
const file = require.resolve(`@node-rs/crc32-${process.platform}-${process.arch}${libc}`);

const addon = require(file);
console.log(`checksum ${addon.crc32('hello')}`);
process.exit();
