// Diagnostics as GitHub Actions shows them, beside the code.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathFrom } from '../lib/paths.ts';
import type { Position } from './diagnostic.ts';

const escaped = (text: string, marks: RegExp): string =>
  text.replace(
    marks,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  );

export function annotation(
  level: 'error' | 'warning' | 'notice',
  { file, line, column }: Position,
  title: string,
  text: string,
  { root, isPackaged }: { root: string; isPackaged?: boolean },
): string {
  // A packaged file has the path that it has in the project, where a packager runs.
  const folder = isPackaged && existsSync(file) ? process.cwd() : root;
  const path = pathFrom(process.env.GITHUB_WORKSPACE ?? process.cwd(), join(folder, file));
  const properties = Object.entries({ file: path, line, col: column, title })
    .map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`)
    .join(',');
  return `::${level} ${properties}::${escaped(text, /[%\r\n]/g)}`;
}
