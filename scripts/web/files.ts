import { textOf } from '../lib/sources.ts';

/** Contents by their path below the base, as in /home/index.html. */
export type SiteFiles = Map<string, Uint8Array>;

export function changeTexts(
  files: SiteFiles,
  pattern: RegExp,
  change: (text: string, path: string) => string,
): void {
  for (const [path, contents] of files) {
    if (!pattern.test(path)) continue;
    const changed = change(textOf(contents), path);
    if (changed !== textOf(contents)) files.set(path, Buffer.from(changed));
  }
}
