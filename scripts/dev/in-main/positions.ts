// Vite's modules are in no file, so the terminal cannot look up a position in one by itself.
import { app } from 'electron';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { join, relative } from 'node:path';

const MAP = '//# sourceMappingURL=data:application/json;base64,';
const scripts = new Map<string, Buffer>();

export function rememberScript(url: string, code: Buffer): void {
  if (!url.includes('/node_modules/')) scripts.set(url.replace(/[?&]t=\d+/, ''), code);
}

/** Turns each position in a module that Vite has served into its position in the source. */
export const pointAtViteSources = (text: string): string =>
  text.replace(
    /(app:\/\/bundle\/\S+?):(\d+)(?::(\d+))?/g,
    (whole, url: string, row: string, column?: string) => {
      const [, map] =
        scripts
          .get(url.replace(/[?&]t=\d+/, ''))
          ?.toString()
          .split(MAP) ?? [];
      if (!map) return whole;
      const payload = JSON.parse(Buffer.from(map, 'base64').toString()) as SourceMapPayload;
      const entry = new SourceMap(payload).findEntry(
        Number(row) - 1,
        column ? Number(column) - 1 : 1e6,
      );
      if (!('originalLine' in entry)) return whole;
      return `${sourceAt(url)}:${entry.originalLine + 1}${column ? `:${entry.originalColumn + 1}` : ''}`;
    },
  );

function sourceAt(url: string): string {
  const path = decodeURIComponent(new URL(url).pathname);
  const [, outside] = /^\/@fs(?:\/(?=\w:))?(.*)/.exec(path) ?? [];
  return outside ? relative(app.getAppPath(), outside) : join('renderer', path);
}
