/** `*`, `**`, `?` and `{a,b}`, on paths with forward slashes. A folder's name also matches all that is in it. */
export function matchesGlob(pattern: string, path: string): boolean {
  const pieces: Record<string, string> = {
    '**/': '(.*/)?',
    '**': '.*',
    '*': '[^/]*',
    '?': '[^/]',
    '{': '(',
    '}': ')',
  };
  let depth = 0;
  const source = pattern.replace(/^\.\/|\/$/g, '').replace(/\*\*\/?|[^\w/]/g, (piece) => {
    if (piece === '{' || piece === '}') depth += piece === '{' ? 1 : -1;
    return piece === ',' && depth > 0 ? '|' : (pieces[piece] ?? `\\${piece}`);
  });
  return depth === 0 && new RegExp(`^${source}(/.*)?$`).test(path);
}
