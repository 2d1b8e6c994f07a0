// docs/features.md describes each feature, under a heading that is its name.
import { readFileSync } from 'node:fs';
import { toolingPath } from '../lib/own.ts';
import { isFile } from '../lib/paths.ts';
import { normalized } from './draft.ts';

export const MANUAL = 'docs/features.md';

/** The section's first sentence, and its first block of code. */
export function describeFeature(name: string): { summary: string; usage: string } {
  const file = toolingPath(`../${MANUAL}`);
  const manual = isFile(file) ? normalized(readFileSync(file, 'utf8')) : '';
  const section = manual.split(/^## /m).find((one) => one.startsWith(`${name}\n`)) ?? '';
  return {
    summary: /\n\n(.+?\.)\s/.exec(section)?.[1]?.replaceAll('`', '') ?? '',
    usage: /^```\w+\n([^]*?)\n```/m.exec(section)?.[1] ?? '',
  };
}
