// What Electron needs from a Linux system. macOS and Windows bring all of it.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isOnPath, run } from '../lib/processes.ts';
import { UserError } from '../lib/user-error.ts';
import type { Binary } from './binary.ts';

export { isOnPath };

export interface Missing {
  libraries: string[];
  xvfb: boolean;
  fonts: boolean;
  xdotool?: boolean;
}

export const isRoot = (): boolean => process.getuid?.() === 0;

export const needsVirtualDisplay = (): boolean =>
  process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;

const readIfThere = (file: string): string => (existsSync(file) ? readFileSync(file, 'utf8') : '');

export function findMissing(binary: Binary | undefined): Missing {
  const isLinux = process.platform === 'linux';
  const linked =
    isLinux && binary ? spawnSync('ldd', [binary.executable], { encoding: 'utf8' }).stdout : '';
  return {
    libraries: [...new Set(linked?.match(/\S+(?= => not found)/g))],
    xvfb: needsVirtualDisplay() && !isOnPath('Xvfb'),
    fonts: isLinux && !existsSync('/usr/share/fonts') && !isOnPath('fc-list'),
  };
}

export const namesOf = ({ libraries, xvfb, fonts, xdotool }: Missing): string[] => [
  ...libraries,
  ...(xvfb ? ['Xvfb'] : []),
  ...(fonts ? ['a font'] : []),
  ...(xdotool ? ['xdotool'] : []),
];

/** The command that installs what is missing, on the system that an os-release file describes. */
export function installCommand(
  missing: Missing,
  osRelease = readIfThere('/etc/os-release'),
): string[] | undefined {
  const field = (name: string): string =>
    new RegExp(`^${name}="?([^"\n]*)`, 'm').exec(osRelease)?.[1] ?? '';
  const family = `${field('ID')} ${field('ID_LIKE')}`;
  const pick = (libraries: string, xvfb: string, font: string): string[] => [
    ...(missing.libraries.length > 0 ? libraries.split(' ') : []),
    ...(missing.xvfb ? [xvfb] : []),
    ...(missing.fonts ? [font] : []),
    ...(missing.xdotool ? ['xdotool'] : []),
  ];
  if (/debian|ubuntu/.test(family)) {
    // Debian 13 and Ubuntu 24.04 renamed these libraries when they moved to 64-bit time.
    const isOlder = /buster|bullseye|bookworm|focal|jammy/.test(osRelease);
    const t64 = isOlder ? '' : 't64';
    const libraries = `libgtk-3-0${t64} libnss3 libasound2${t64} libgbm1`;
    return [
      'apt-get',
      'install',
      '-y',
      '--no-install-recommends',
      ...pick(libraries, 'xvfb', 'fonts-dejavu-core'),
    ];
  }
  if (/fedora|rhel/.test(family)) {
    return [
      'dnf',
      'install',
      '-y',
      ...pick('gtk3 nss alsa-lib mesa-libgbm', 'xorg-x11-server-Xvfb', 'dejavu-sans-fonts'),
    ];
  }
  if (/arch/.test(family))
    return ['pacman', '-S', ...pick('gtk3 nss alsa-lib mesa', 'xorg-server-xvfb', 'ttf-dejavu')];
  return undefined;
}

export function describeMissing(missing: Missing): string {
  const command = installCommand(missing)?.join(' ');
  const remedy = command
    ? `Install with:\n  ${isRoot() ? '' : 'sudo '}${command}`
    : "Install them with your system's package manager.";
  return `Missing: ${namesOf(missing).join(', ')}. ${remedy}`;
}

/** Installs what is missing as root on Debian or Ubuntu, taken to be a container. Otherwise throws. */
export function ensureSystem(binary: Binary): void {
  let missing = findMissing(binary);
  if (namesOf(missing).length === 0) return;
  if (installAsRoot(installCommand(missing))) missing = findMissing(binary);
  if (namesOf(missing).length > 0) throw new UserError(describeMissing(missing));
}

/** Installs Xvfb and xdotool for the tests that press real keys. If it cannot, those tests say so. */
export function ensureDesktopTools(): void {
  const missing = {
    libraries: [],
    fonts: false,
    xvfb: !isOnPath('Xvfb'),
    xdotool: !isOnPath('xdotool'),
  };
  if (process.platform === 'linux' && namesOf(missing).length > 0)
    installAsRoot(installCommand(missing));
}

/** Runs an `apt-get` command if this process is root. Returns whether it did. */
export function installAsRoot([installer, ...args]: string[] = []): boolean {
  if (!isRoot() || installer !== 'apt-get') return false;
  console.error(`Notice: installing system packages: apt-get ${args.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run(installer, ['update'], { env });
  run(installer, args, { env });
  return true;
}

/** Explains why Chromium's sandbox cannot start here, if it cannot. */
export function sandboxRestriction(
  binary: Pick<Binary, 'folder'>,
  setting = readIfThere('/proc/sys/kernel/apparmor_restrict_unprivileged_userns'),
): string | undefined {
  if (setting.trim() !== '1') return undefined;
  const helper = join(binary.folder, 'chrome-sandbox');
  const stats = statSync(helper, { throwIfNoEntry: false });
  if (stats?.uid === 0 && stats.mode & 0o4000) return undefined;
  return [
    "AppArmor restricts unprivileged user namespaces (Ubuntu 24.04 and later), which Chromium's sandbox needs.",
    'Give its helper the rights it needs instead:',
    `  sudo chown root "${helper}" && sudo chmod 4755 "${helper}"`,
    'or lift the restriction until the next boot:',
    '  sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0',
  ].join('\n');
}
