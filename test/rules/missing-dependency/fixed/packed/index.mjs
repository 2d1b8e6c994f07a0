import { parse } from 'valibot';

console.log(`the package gave a ${typeof parse}`);
