import { open, rename, rm, writeFile } from 'node:fs/promises';

/** Whatever happens, `file` holds either its old content or all of the new. */
export async function writeAtomically(
  file: string,
  content: string | AsyncIterable<string>,
): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  const handle = await open(draft, 'w');
  try {
    try {
      await writeFile(handle, content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
