// The binary that the `electron` package downloads for itself.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasFailedThisWeek, rememberFailure } from '../lib/cache.ts';
import { sha256Of } from '../lib/checksum.ts';
import { run } from '../lib/processes.ts';
import { packageFolder, readManifest } from '../lib/project.ts';

export const pinnedVersion = (): string => readManifest(packageFolder('electron')).version;

export const officialFolder = (): string => join(packageFolder('electron'), 'dist');

/** The hashes that the installer holds a download to, by file name, unless it is told to fetch them. */
export function officialChecksums(): Record<string, string> | undefined {
  const { electron_use_remote_checksums, npm_config_electron_use_remote_checksums } = process.env;
  if (electron_use_remote_checksums || npm_config_electron_use_remote_checksums) return undefined;
  const file = join(packageFolder('electron'), 'checksums.json');
  return JSON.parse(readFileSync(file, 'utf8')) as Record<string, string>;
}

/** Returns the reason if the download fails. */
export function downloadOfficial({ remembersFailure = false } = {}): string | undefined {
  console.error(`Downloading Electron ${pinnedVersion()}…`);
  try {
    run(process.execPath, [join(packageFolder('electron'), 'install.js')], {
      env: { ...process.env, ...proxySettings() },
      timeout: 10 * 60 * 1000,
    });
    return undefined;
  } catch (error) {
    const lines = String(error).split('\n').slice(1);
    const reason = lines.find((line) => /^\w*Error\b/.test(line)) ?? lines[0] ?? 'no reason given';
    if (remembersFailure) rememberFailure(downloadId(), reason);
    return reason;
  }
}

export const recentFailure = (): boolean => hasFailedThisWeek(downloadId());

/** With another proxy or mirror it is another download, which is worth a new try. */
function downloadId(): string {
  const { ELECTRON_MIRROR, npm_config_electron_mirror } = process.env;
  const route = JSON.stringify([proxySettings(), ELECTRON_MIRROR, npm_config_electron_mirror]);
  return `${pinnedVersion()}-${sha256Of(route).slice(0, 8)}`;
}

/**
 * The variables that send a download the way that npm's go. Electron's installer ignores a proxy
 * unless it is told to use one, and reads nothing of .npmrc, which npm passes on as `npm_config_*`.
 */
export function proxySettings(env = process.env): Record<string, string> {
  const firstOf = (...names: string[]): string | undefined =>
    names.map((name) => env[name]).find((value) => value && value !== 'false');
  const plain = firstOf('http_proxy', 'HTTP_PROXY', 'npm_config_proxy');
  const secure = firstOf('https_proxy', 'HTTPS_PROXY', 'npm_config_https_proxy') ?? plain;
  const settings = {
    NODE_EXTRA_CA_CERTS: firstOf('NODE_EXTRA_CA_CERTS', 'npm_config_cafile'),
    ...(secure && {
      ELECTRON_GET_USE_PROXY: '1',
      HTTP_PROXY: plain ?? secure,
      HTTPS_PROXY: secure,
      NO_PROXY: firstOf('no_proxy', 'NO_PROXY', 'npm_config_noproxy')?.replace(/\s+/g, ','),
    }),
  };
  return Object.fromEntries(
    Object.entries(settings).filter((entry): entry is [string, string] => Boolean(entry[1])),
  );
}
