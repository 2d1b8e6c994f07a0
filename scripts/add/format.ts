// Brings what was written into the project's style, with the project's own Prettier.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { type Draft, normalized } from './draft.ts';
import { MANIFEST } from './edits/manifest.ts';

/** It is the project's package and not the tooling's, so this states what is used of it. */
interface Prettier {
  getFileInfo: (
    path: string,
    options: object,
  ) => Promise<{ ignored: boolean; inferredParser: string | null }>;
  resolveConfig: (path: string, options: object) => Promise<object | null>;
  check: (text: string, options: object) => Promise<boolean>;
  format: (text: string, options: object) => Promise<string>;
}

/** A file of the team's that was not formatted stays so, since only the added lines are ours to change. */
export async function formatDraft(draft: Draft): Promise<void> {
  const prettier = loadPrettier();
  if (!prettier) return;
  for (const { path, before } of draft.changes()) {
    const { ignored, inferredParser } = await prettier.getFileInfo(path, {
      ignorePath: '.prettierignore',
    });
    if (ignored || !inferredParser || path === MANIFEST) continue;
    const options = {
      ...(await prettier.resolveConfig(path, { editorconfig: true })),
      filepath: path,
    };
    const isFormatted =
      before === undefined ||
      (await prettier.check(normalized(before), { ...options, endOfLine: 'lf' }));
    if (!isFormatted) continue;
    // At some widths, Prettier's first result is not one that it would accept.
    const once = await prettier.format(draft.read(path) ?? '', options);
    draft.write(path, await prettier.format(once, options));
  }
}

function loadPrettier(): Prettier | undefined {
  try {
    return createRequire(resolve(MANIFEST))('prettier') as Prettier;
  } catch {
    return undefined; // The team has another formatter.
  }
}
