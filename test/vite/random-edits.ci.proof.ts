import { test } from 'node:test';
import { remove } from '../../scripts/lib/remove.js';
import { write } from '../helpers/folders.ts';
import { html } from '../support/edits.ts';
import { installFramework } from '../support/projects.ts';
import { checkAnyEdits, SEED } from '../watch/random-edits.ts';

test(`watch mode keeps up with any edits under Vite (seed ${SEED})`, async (t) => {
  const project = await installFramework(t, 'react');
  remove(`${project}/renderer/home`);
  write(project, 'renderer/home/index.html', html());
  await checkAnyEdits(t, project, { sequences: 14, hasVite: true });
});
