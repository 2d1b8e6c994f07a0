// Whether an addon loads in this Electron. Only trying it can tell.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Binary } from './binary.ts';

const ABI_ERROR =
  /NODE_MODULE_VERSION|did not self-register|undefined symbol|[Ss]ymbol not found|procedure could not be found/;

export function isNodeApi(file: string): boolean {
  const bytes = readFileSync(file);
  return bytes.includes('napi_register_module_v1') || bytes.includes('napi_module_register');
}

/** Runs a script in Electron as Node. Undefined if it fails for another reason than an addon's ABI. */
export function failsForAbi(
  { executable, folder }: Binary,
  script: string,
  argument: string,
): boolean | undefined {
  // Without that path, a package that requires "electron" could start its download.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', ELECTRON_OVERRIDE_DIST_PATH: folder };
  const { status, stderr } = spawnSync(executable, ['-e', script, argument], {
    env,
    encoding: 'utf8',
    timeout: 30_000,
  });
  if (status === 0) return false;
  return (status !== null && ABI_ERROR.test(stderr)) || undefined;
}
