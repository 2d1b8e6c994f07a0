// What a test can ask of a packaged app.
import { listPackage } from '@electron/asar';
import fuses from '@electron/fuses';

/** Every file and folder in an asar, each starting with a slash. */
export const pathsInArchive = (archive: string): string[] =>
  listPackage(archive, { isPack: false });

export async function isFuseOn(
  executable: string,
  name: keyof typeof fuses.FuseV1Options,
): Promise<boolean> {
  const wire = await fuses.getCurrentFuseWire(executable);
  const state = String.fromCharCode(wire[fuses.FuseV1Options[name]] ?? 0);
  if (state !== '0' && state !== '1') throw new Error(`${executable} has no fuse ${name}.`);
  return state === '1';
}
