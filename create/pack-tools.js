// `npm run pack-tools -- <folder>` writes the tarball of electron-esm-tools, as a full project has it.
import { basename, resolve } from 'node:path';
import { normalizedFiles } from './record.js';
import { readTemplate } from './template.js';
import { packTools } from './tools/package.js';
import { writeFiles } from '../scripts/lib/write.js';

const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? '.');
const { path, tarball } = packTools(normalizedFiles(readTemplate()));
writeFiles(folder, [[basename(path), tarball]]);
console.log(resolve(folder, basename(path)));
