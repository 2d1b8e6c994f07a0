// Runs as `prepare`: the one script that npm runs both for `npm pack` and for a git URL.
import { cpSync } from 'node:fs';
import { CARRIED, carriedCopyOf } from './template.js';

for (const file of CARRIED) cpSync(file, carriedCopyOf(file));
