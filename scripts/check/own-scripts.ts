import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { filesIn } from '../lib/project.ts';

/** A tsconfig for the team's TypeScript in scripts/, if it has some and that has none. */
export function ownScriptsProject(): string[] {
  const files = filesIn('scripts').filter((file) => file.endsWith('.ts'));
  if (files.length === 0 || existsSync('scripts/tsconfig.json')) return [];
  const project = '.cache/tsconfig.scripts.json';
  const compilerOptions = { types: ['node'], allowJs: true };
  const include = files.map((file) => `../${file}`);
  mkdirSync('.cache', { recursive: true });
  writeFileSync(
    project,
    JSON.stringify({ extends: '../tsconfig.base.json', compilerOptions, include }),
  );
  return [project];
}
