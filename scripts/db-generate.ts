// `npm run db:generate` of the feature drizzle: runs drizzle-kit, and lists each new file as a migration.
// Each gets a line of its own, since a spread would move the hand-written migrations that follow it.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { createDraft } from './add/draft.ts';
import { addImport } from './add/edits/imports.ts';
import { addItem } from './add/edits/lists.ts';
import { MIGRATIONS } from './add/edits/places.ts';
import type { Edit } from './add/edits/edit.ts';
import { formatDraft } from './add/format.ts';
import { applyEdits } from './add/plan.ts';
import { describeEdits } from './add/report.ts';
import { binOf, exitOf, run } from './lib/processes.ts';
import { filesIn, readManifest } from './lib/project.ts';
import { UserError } from './lib/user-error.ts';

const FOLDER = 'main/drizzle/migrations';

const args = [binOf('drizzle-kit'), 'generate', ...process.argv.slice(2)];
process.exitCode = await exitOf(spawn(process.execPath, args, { stdio: 'inherit' }));
if (process.exitCode === 0) {
  await listMigrations();
  formatSnapshots();
}

async function listMigrations(): Promise<void> {
  const listed = readFileSync(MIGRATIONS.file, 'utf8');
  const unlisted = filesIn(FOLDER).filter(
    (file) => file.endsWith('.sql') && !listed.includes(`/${basename(file)}`),
  );
  const plan = { draft: createDraft(), edits: [], obstacles: [], blocked: new Set<string>() };
  applyEdits(plan, unlisted.flatMap(editsFor));
  if (plan.obstacles.length > 0)
    throw new UserError(
      `${plan.obstacles.join('\n')} Add these lines by hand.\n${describeEdits(plan.edits)}`,
    );
  await formatDraft(plan.draft);
  plan.draft.save();
  for (const file of unlisted) console.log(`Added ${basename(file)} to ${MIGRATIONS.file}.`);
}

/** drizzle-kit writes its JSON in a style that `npm run check` would refuse. */
function formatSnapshots(): void {
  if (readManifest().devDependencies?.prettier && existsSync(FOLDER))
    run(process.execPath, [binOf('prettier'), '--write', FOLDER]);
}

/** 0003_add_tags.sql is imported as `drizzle0003`. */
function editsFor(file: string): Edit[] {
  const name = `drizzle${/^\d+/.exec(basename(file))?.[0] ?? ''}`;
  return [
    addImport(MIGRATIONS.file, { name, from: file, kind: 'default' }),
    addItem(MIGRATIONS, name),
  ];
}
