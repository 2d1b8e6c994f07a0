import { readFileSync } from 'node:fs';

const url = new URL('a note.txt', import.meta.url);
console.log(readFileSync(url.pathname, 'utf8'));
process.exit();
