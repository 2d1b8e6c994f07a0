/** Also matches `createRequire(import.meta.url)('name')`, and a renamed `require2('name')`. */
const REQUIRED = /equire\w*(?:\(import\.meta\.url\))?\(["']([^"']+)["']\)/g;

/** The specifiers that code seems to require. It is not parsed, so a comment or a string may add one. */
export const requiredIn = (code: string): string[] =>
  [...code.matchAll(REQUIRED)].map(([, specifier = '']) => specifier);
