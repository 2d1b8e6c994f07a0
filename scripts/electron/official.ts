// The binary that the `electron` package downloads for itself.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasFailedThisWeek, rememberFailure } from '../lib/cache.ts';
import { sha256Of } from '../lib/checksum.ts';
import { run } from '../lib/processes.ts';
import { packageFolder, readManifest } from '../lib/project.ts';

export const pinnedVersion = (): string => readManifest(packageFolder('electron')).version;

export const officialFolder = (): string => join(packageFolder('electron'), 'dist');

/** The hashes that the installer checks a download against, by file name, unless it fetches them. */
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

/** The key of a failed download. It includes proxy and mirror, since a new one is worth a new try. */
function downloadId(): string {
  const { ELECTRON_MIRROR, npm_config_electron_mirror } = process.env;
  const route = JSON.stringify([proxySettings(), ELECTRON_MIRROR, npm_config_electron_mirror]);
  return `${pinnedVersion()}-${sha256Of(route).slice(0, 8)}`;
}

/**
 * The variables that give a download npm's proxy and certificates. Electron's installer ignores a
 * proxy unless told to use one, and reads nothing of .npmrc, which npm passes as `npm_config_*`.
 */
export function proxySettings(env = process.env): Record<string, string> {
  const firstOf = (...names: string[]): string | undefined =>
    names.map((name) => env[name]).find((value) => value && value !== 'false');
  const httpProxy = firstOf('http_proxy', 'HTTP_PROXY', 'npm_config_proxy');
  const httpsProxy = firstOf('https_proxy', 'HTTPS_PROXY', 'npm_config_https_proxy') ?? httpProxy;
  const settings = {
    NODE_EXTRA_CA_CERTS: firstOf('NODE_EXTRA_CA_CERTS', 'npm_config_cafile'),
    ...(httpsProxy && {
      ELECTRON_GET_USE_PROXY: '1',
      HTTP_PROXY: httpProxy ?? httpsProxy,
      HTTPS_PROXY: httpsProxy,
      NO_PROXY: firstOf('no_proxy', 'NO_PROXY', 'npm_config_noproxy')?.replace(/\s+/g, ','),
    }),
  };
  return Object.fromEntries(
    Object.entries(settings).filter((entry): entry is [string, string] => Boolean(entry[1])),
  );
}
