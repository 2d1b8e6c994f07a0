import { test } from 'node:test';
import { copyProject } from '../helpers/folders.ts';
import { checkAnyEdits, SEED } from './random-edits.ts';

test(`watch mode keeps up with any edits (seed ${SEED})`, (t) =>
  checkAnyEdits(t, copyProject(), { sequences: 17 }));
