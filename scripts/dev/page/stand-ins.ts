// The code that takes a module's place in a bundle, when the page has that module from elsewhere.
// Its other half is ../in-page/modules.ts.
import { resolve } from 'node:path';

/** What importers must know of a module. */
export interface Shape {
  isCommonJs?: boolean;
  /** Its exports. With `hasMore` there may be others, and a missing name shows only at run time. */
  names: string[];
  hasMore?: boolean;
  /** The stylesheets that it brings in, in order. */
  sheets: string[];
}

export const UNKNOWN_SHAPE: Shape = { names: ['default'], hasMore: true, sheets: [] };

const quote = (text: string): string => JSON.stringify(text);

/** esbuild runs a CommonJS module where it is imported, and reads its exports at each use. */
export function standInFor(path: string, { isCommonJs, names, hasMore, sheets }: Shape): string {
  const styles = sheets.map((sheet) => quote(resolve(sheet)));
  const taking = (method: string): string =>
    `module.exports = devModules.${method}(${quote(path)});`;
  if (isCommonJs) return [...styles.map((one) => `require(${one});`), taking('take')].join('\n');
  // esbuild names its variable after the end of the URL, and a debugger shows that name.
  const name = path.replace(/.*node_modules\/|(\/index)?\.\w+$/g, '').replace(/\W+/g, '_');
  const from = quote(`data:text/javascript,${encodeURIComponent(taking('view'))}//${name}`);
  const list = names.map((name) => (name === 'default' ? '$default as default' : quote(name)));
  return [
    ...styles.map((one) => `import ${one};`),
    `export { ${list.join()} } from ${from};`,
    hasMore ? `export * from ${from};` : '',
  ].join('\n');
}

/** The code appended to a team's module to register its exports. `file` is its base name. */
export const registrationOf = (path: string, file: string): string =>
  `\n;import * as devSelf from ${quote(`./${file}`)}; devModules.keep(${quote(path)}, devSelf);\n`;

/** False for the inputs that esbuild lists and that are no files, such as <runtime> or a data: URL. */
export const isFileInput = (input: string): boolean => !/^(<|data:)/.test(input);
