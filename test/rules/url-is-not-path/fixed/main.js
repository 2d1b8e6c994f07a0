import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const url = new URL('a note.txt', import.meta.url);
console.log(readFileSync(fileURLToPath(url), 'utf8'));
process.exit();
