import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';

const __filename = fileURLToPath(import.meta.url);
const __dirname = dirname(__filename);
const require = createRequire(import.meta.url);

console.log(typeof __dirname, typeof __filename, typeof require);
console.log(`running in ${__dirname}`);
process.exit();
