import type { SourceMap } from 'node:module';

/** For a row and a column as a stack has them. `position` is written in the same way. */
export function lookUp(
  map: SourceMap | undefined,
  row: string,
  column?: string,
): { source: string; position: string } | undefined {
  // Without a column, the end of the line is the one place that surely belongs to it.
  const entry = map?.findEntry(Number(row) - 1, column ? Number(column) - 1 : 1e6);
  // A line that the bundler has written has no entry, and would get that of an earlier line.
  if (!entry || !('originalSource' in entry) || entry.generatedLine !== Number(row) - 1)
    return undefined;
  const position = `${entry.originalLine + 1}${column ? `:${entry.originalColumn + 1}` : ''}`;
  return { source: entry.originalSource, position };
}
