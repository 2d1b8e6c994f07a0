import { basename } from 'node:path';

console.log(`a module ran in ${basename(new URL('.', import.meta.url).href)}`);
