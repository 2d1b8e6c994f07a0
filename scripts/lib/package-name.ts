/** `lit/decorators.js` gives `lit`. */
export const packageNameOf = (specifier: string): string =>
  specifier
    .split('/')
    .slice(0, specifier.startsWith('@') ? 2 : 1)
    .join('/');

/** The package that a file belongs to, in node_modules or as the build has copied it. */
export function packageOfFile(path: string): string | undefined {
  const [, inPackages] =
    /^(?:(?:.*\/)?node_modules|out\/vendor)\/(.+)/.exec(path.replace(/\\+/g, '/')) ?? [];
  return inPackages && packageNameOf(inPackages);
}
