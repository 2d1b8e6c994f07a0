import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
console.log(`the bundle runs on ${require('node:os').platform()}`);
