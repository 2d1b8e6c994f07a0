// Which installers to make, and in how many runs of electron-builder.
import type { TargetConfigType } from 'electron-builder';

export interface Target {
  name: string;
  arch: string;
}

/** A target that is asked for by name is made for the architectures that the configuration gives it. */
export function chooseTargets(
  names: string[],
  configured: TargetConfigType | undefined,
  ownArch: string = process.arch,
): Target[] {
  const all = [configured ?? []].flat().flatMap((one) => {
    const { target, arch } = typeof one === 'string' ? { target: one, arch: undefined } : one;
    const [name = '', suffix = ownArch] = target.split(':');
    return [arch ?? suffix].flat().map((each) => ({ name, arch: each }));
  });
  if (names.length === 0) return all;
  return names.flatMap((requested) => {
    const known = all.filter(({ name }) => name.toLowerCase() === requested.toLowerCase());
    return known.length > 0 ? known : chooseTargets([], requested, ownArch);
  });
}

/**
 * On Linux each archive gets a run of its own. The deb marks the shared folder as a deb while an
 * archive is still being read from it, and that copy would then try to update itself as one.
 */
export function inRuns(targets: Target[], platform: NodeJS.Platform): Target[][] {
  const archives = targets.filter(
    ({ name }) => platform === 'linux' && /^(tar\.|zip|7z)/.test(name),
  );
  if (archives.length === 0) return [targets];
  const installers = targets.filter((target) => !archives.includes(target));
  return [...archives.map((archive) => [archive]), ...(installers.length > 0 ? [installers] : [])];
}
