/** Why the packager would fail in this folder, if it would. */
export function objectionTo(folder: string, platform: NodeJS.Platform): string | undefined {
  // @electron/fuses takes any such path for a macOS bundle's.
  if (folder.includes('.app')) return 'its path has ".app" in it';
  const [symbol] = (platform === 'darwin' && /["'`$;&|<>]/.exec(folder)) || [];
  return symbol && `its path has ${symbol} in it, which electron-builder refuses on macOS`;
}
