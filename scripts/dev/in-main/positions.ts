// Vite's modules are in no file, so the terminal cannot look up a position in one by itself.
import { app } from 'electron';
import { SourceMap } from 'node:module';
import { join, relative } from 'node:path';
import { ORIGIN } from '../../lib/shell.ts';
import { originalFrame, parseSourceMap } from '../../lib/source-map.ts';

const MAP = '//# sourceMappingURL=data:application/json;base64,';
const POSITION = new RegExp(`(${ORIGIN}/\\S+?):(\\d+)(?::(\\d+))?`, 'g');
const scripts = new Map<string, Buffer>();

const withoutTime = (url: string): string => url.replace(/[?&]t=\d+/, '');

export function rememberScript(url: string, code: Buffer): void {
  if (!url.includes('/node_modules/')) scripts.set(withoutTime(url), code);
}

/** Turns each position in a module that Vite has served into its position in the source. */
export const pointAtViteSources = (text: string): string =>
  text.replace(POSITION, (match, url: string, row: string, column?: string) => {
    const found = originalFrame(mapOf(url), row, column);
    return found ? `${sourceAt(url)}:${found.position}` : match;
  });

function mapOf(url: string): SourceMap | undefined {
  const [, map] = scripts.get(withoutTime(url))?.toString().split(MAP) ?? [];
  return map ? parseSourceMap(Buffer.from(map, 'base64').toString()) : undefined;
}

function sourceAt(url: string): string {
  const path = decodeURIComponent(new URL(url).pathname);
  const [, outside] = /^\/@fs(?:\/(?=\w:))?(.*)/.exec(path) ?? [];
  return outside ? relative(app.getAppPath(), outside) : join('renderer', path);
}
