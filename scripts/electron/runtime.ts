import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Binary, ensureBinary } from './binary.ts';
import { startVirtualDisplay } from './display.ts';
import { ensureSystem, isRoot, needsVirtualDisplay, sandboxRestriction } from './system.ts';

/** All it takes to start Electron here: `spawn(executable, [...switches, app], { env })`. */
export interface Runtime extends Binary {
  switches: string[];
  env: NodeJS.ProcessEnv;
  isDisplayVirtual: boolean;
}

export async function prepareRuntime(): Promise<Runtime> {
  const binary = await ensureBinary();
  ensureSystem(binary);
  const restriction = !isRoot() && sandboxRestriction(binary);
  if (restriction) console.error(restriction);

  // Scripts started from this one use the same binary, and do not repeat the notice.
  const env: NodeJS.ProcessEnv = { ...process.env, ELECTRON_OVERRIDE_DIST_PATH: binary.folder };
  // Editors leak this into their terminals, and it turns Electron into plain Node.
  delete env.ELECTRON_RUN_AS_NODE;

  const isDisplayVirtual = needsVirtualDisplay();
  if (isDisplayVirtual) env.DISPLAY = await startVirtualDisplay();

  const switches = [
    // Chromium refuses to start as root with its sandbox on.
    ...(isRoot() ? ['--no-sandbox'] : []),
    // Or the GPU process fails a few times at each start, before Chromium draws in software.
    ...(lacksGraphicsLibraries(binary) ? ['--disable-gpu'] : []),
    // From version 38 Electron tries Wayland first.
    ...(env.DISPLAY && !env.WAYLAND_DISPLAY ? ['--ozone-platform=x11'] : []),
  ];
  return { ...binary, switches, env, isDisplayVirtual };
}

/** True of the fallbacks from conda-forge. */
const lacksGraphicsLibraries = ({ folder }: Binary): boolean =>
  process.platform === 'linux' && !existsSync(join(folder, 'libGLESv2.so'));

/** For commands whose user expects to see a window. */
export function mentionVirtualDisplay({ isDisplayVirtual, env }: Runtime): void {
  if (!isDisplayVirtual) return;
  console.error(
    `Notice: there is no display, so windows open on a virtual one (DISPLAY=${env.DISPLAY}).`,
  );
}
