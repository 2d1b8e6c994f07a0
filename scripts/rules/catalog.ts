import { readdirSync, readFileSync } from 'node:fs';

/** A folder in test/rules, and its rule.json. */
export interface Rule {
  id: string;
  title: string;
  /** Texts that the broken app prints, all of them. */
  symptom: string[];
  /** Texts that the fixed app prints, all of them. */
  success: string[];
  /** The broken app prints its symptom, and then gets no further. */
  hangs?: boolean;
  /** For a race: how often to run the broken app before giving up on its symptom. */
  tries?: number;
  /** The first release of each line in which the broken app works; later lines all have the change. */
  mendedIn?: string[];
}

export function readRules(): Rule[] {
  const folders = readdirSync('test/rules', { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  return folders.map(({ name: id }) => ({
    ...(JSON.parse(readFileSync(`test/rules/${id}/rule.json`, 'utf8')) as Rule),
    id,
  }));
}

export function appliesTo({ mendedIn = [] }: Rule, version: string): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const releases = mendedIn.map((release) => release.split('.').map(Number));
  const isMendedInLine = releases.some(([line, first = 0]) => major === line && minor >= first);
  return !isMendedInLine && !(releases.length > 0 && releases.every(([line = 0]) => major > line));
}
