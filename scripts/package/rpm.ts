// electron-builder gives an rpm the deb's scripts, but rpm runs them in another order.
import type { Configuration } from 'electron-builder';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builderLibrary } from './builder.ts';

/** A guard for the removal script, whose argument is the number of versions that stay installed. */
const UNLESS_UPGRADING = '[ "$1" = 0 ] || exit 0';
const REMOVE_EMPTY_FOLDERS =
  "find '/opt/${sanitizedProductName}' -depth -type d -empty -delete 2>/dev/null || true";

/**
 * In an upgrade, the old version's removal script runs last, and would delete the new version's
 * command. Nor does the rpm own its folders. Returns the settings for a script that handles both.
 */
export function rpmSettings({ rpm }: Configuration, folder: string): Configuration {
  if (rpm?.afterRemove) return {};
  const usual = readFileSync(join(builderLibrary(), 'templates/linux/after-remove.tpl'), 'utf8');
  const [shebang, ...lines] = usual.split('\n');
  const afterRemove = join(folder, 'after-remove.tpl');
  writeFileSync(
    afterRemove,
    [shebang, UNLESS_UPGRADING, ...lines, REMOVE_EMPTY_FOLDERS, ''].join('\n'),
  );
  return { rpm: { afterRemove } };
}
