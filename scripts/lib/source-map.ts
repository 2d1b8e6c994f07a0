import { SourceMap, type SourceMapPayload } from 'node:module';

export const parseSourceMap = (json: string): SourceMap =>
  new SourceMap(JSON.parse(json) as SourceMapPayload);

/** Lines and columns count from 1. `file` is as the map names it. */
export function originalPosition(
  map: SourceMap | undefined,
  line: number,
  column = 1e6, // The end of a line is the one place that surely belongs to it.
): { file: string; line: number; column: number } | undefined {
  const entry = map?.findEntry(line - 1, column - 1);
  // A line that the bundler has written has no entry, and would get that of an earlier line.
  if (!entry || !('originalSource' in entry) || !entry.originalSource) return undefined;
  if (entry.generatedLine !== line - 1) return undefined;
  return {
    file: entry.originalSource,
    line: entry.originalLine + 1,
    column: entry.originalColumn + 1,
  };
}

/** `originalPosition` for the `12:5` or `12` of a stack frame. `position` has the same form. */
export function originalFrame(
  map: SourceMap | undefined,
  line: string,
  column?: string,
): { file: string; position: string } | undefined {
  const found = originalPosition(map, Number(line), column ? Number(column) : undefined);
  return found && { file: found.file, position: found.line + (column ? `:${found.column}` : '') };
}
