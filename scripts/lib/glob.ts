import picomatch from 'picomatch';

/** For paths with forward slashes. A folder's name also matches all that is in it. */
export function matchesGlob(pattern: string, path: string): boolean {
  const glob = pattern.replace(/^\.\/|\/$/g, '').replace(/[()[\]|]/g, '\\$&');
  // To picomatch, ** stands for no "..", and a source map may lead out of the app.
  const inside = glob.startsWith('**') ? path.replace(/^(\.\.\/)+/, '') : path;
  const options = { dot: true, nonegate: true };
  return glob !== '' && picomatch.isMatch(inside, [glob, `${glob}/**`], options);
}
