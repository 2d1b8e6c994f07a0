import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { filesIn } from '../lib/project.ts';
import { viteConfig } from '../vite/api.ts';

/** A tsconfig for what runs in Node and has none: the team's scripts, and Vite's configuration. */
export function projectUnderNode(): string[] {
  const scripts = existsSync('scripts/tsconfig.json') ? [] : filesIn('scripts');
  const files = [...scripts, viteConfig() ?? ''].filter((file) => /\.m?ts$/.test(file));
  if (files.length === 0) return [];
  const project = '.cache/tsconfig.node.json';
  const compilerOptions = { types: ['node'], allowJs: true };
  const include = files.map((file) => `../${file}`);
  mkdirSync('.cache', { recursive: true });
  writeFileSync(
    project,
    JSON.stringify({ extends: '../tsconfig.base.json', compilerOptions, include }),
  );
  return [project];
}
