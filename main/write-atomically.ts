import { type FileHandle, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { AppError } from '../shared/errors.ts';
import { isHeldOpen } from './platform.ts';

const FOLDER_PROBLEMS: Record<string, string> = {
  ENOENT: 'does not exist',
  EACCES: 'is read-only',
  EPERM: 'is read-only',
  EROFS: 'is read-only',
};

/**
 * Whatever happens, the file holds either its old content or all of the new. As with a plain write,
 * a link is followed and a private file stays private.
 */
export async function writeAtomically(
  path: string,
  content: string | AsyncIterable<string>,
): Promise<void> {
  const file = await realpath(path).catch(() => path);
  const old = await stat(file).catch(() => undefined);
  if (old && !old.isFile()) throw new AppError('not-a-file', `${path} is not a file.`);
  const draft = `${file}.${process.pid}.tmp`;
  const handle = await create(draft, old?.mode);
  try {
    try {
      await writeFile(handle, content);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file).catch((error: NodeJS.ErrnoException) => {
      if (!isHeldOpen(process.platform, error.code)) throw error;
      throw new AppError('file-in-use', `${path} is open in another program, or is read-only.`);
    });
  } finally {
    await rm(draft, { force: true });
  }
}

/** The system's own error would name the draft, of which the user knows nothing. */
function create(draft: string, mode: number | undefined): Promise<FileHandle> {
  return open(draft, 'w', mode).catch((error: NodeJS.ErrnoException) => {
    const problem = FOLDER_PROBLEMS[error.code ?? ''];
    throw problem ? new AppError('folder', `The folder ${dirname(draft)} ${problem}.`) : error;
  });
}
