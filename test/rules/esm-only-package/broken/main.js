import { createRequire } from 'node:module';

const { validate } = createRequire(import.meta.url)('uuid');
console.log(`uuid gave a ${typeof validate}`);
process.exit();
