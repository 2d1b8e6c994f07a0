// From a file's bytes to its text.
import { open, stat } from 'node:fs/promises';
import { AppError } from '../../../shared/errors.ts';
import { isHeldOpen } from '../../platform.ts';
import { MAX_BYTES } from './limits.ts';

export interface TextFile {
  path: string;
  bytes: number;
  encoding: string;
}

const unreadable = (reason: string): AppError =>
  new AppError('csv-encoding', `${reason} Save it as "CSV UTF-8".`);

export function explainFileError(error: NodeJS.ErrnoException, platform = process.platform): never {
  const causes: Record<string, string> = {
    ENOENT: 'The file does not exist.',
    ENOTDIR: 'The file does not exist.',
    EACCES: 'You are not allowed to read the file.',
  };
  const cause = isHeldOpen(platform, error.code)
    ? 'Another program has the file open. Close it there, and try again.'
    : causes[error.code ?? ''];
  throw cause ? new AppError('csv-file', cause) : error;
}

/** However its reader stops, the file is closed by the time that it has. */
async function* readChunks(path: string, size = 65_536): AsyncGenerator<Buffer> {
  const handle = await open(path).catch(explainFileError);
  try {
    for (;;) {
      const { buffer, bytesRead } = await handle
        .read(Buffer.allocUnsafe(size), 0, size)
        .catch(explainFileError);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

export async function inspectFile(path: string): Promise<TextFile> {
  const stats = await stat(path).catch(explainFileError);
  if (!stats.isFile()) throw new AppError('csv-file', 'It is not a file.');
  if (stats.size > MAX_BYTES)
    throw new AppError('csv-too-large', `The file is larger than ${MAX_BYTES / 1e6} MB.`);
  for await (const head of readChunks(path, 512))
    return {
      path,
      bytes: stats.size,
      encoding: markedEncoding(head) ?? (await eightBitEncoding(path)),
    };
  throw new AppError('csv-empty', 'The file is empty.');
}

/** The text in pieces, without a byte-order mark. */
export async function* readText(
  { path, bytes, encoding }: TextFile,
  onProgress?: (fraction: number) => void,
  pieceBytes?: number,
): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw unreadable(`The file is not valid ${encoding.toUpperCase()} throughout.`);
    }
  };
  let done = 0;
  for await (const chunk of readChunks(path, pieceBytes)) {
    onProgress?.((done += chunk.length) / bytes);
    yield decode(chunk);
  }
  yield decode();
}

function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (start === '504b0304')
    throw unreadable('This is a workbook or a ZIP archive, not a CSV file.');
  if (start === 'd0cf11e0') throw unreadable('This is a workbook, not a CSV file.');
  if (start === 'fffe0000' || start === '0000feff') throw unreadable('UTF-32 is not supported.');
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Unmarked UTF-16 shows in its header, where every other byte is zero.
  const text = head.toString('latin1');
  if (/^([\t-~]\0){4}/.test(text)) return 'utf-16le';
  if (/^(\0[\t-~]){4}/.test(text)) return 'utf-16be';
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls * 50 > head.length + 50 || /^(%PDF|\x89PNG|GIF8|\xff\xd8\xff)/.test(text))
    throw new AppError('csv-encoding', 'It is not a text file.');
  return undefined;
}

/** The only accent may be in the last row, so this reads the whole file. */
async function eightBitEncoding(path: string): Promise<string> {
  const lenient = new TextDecoder();
  const strict = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const chunk of readChunks(path)) strict.decode(chunk, { stream: true });
    strict.decode();
    return 'utf-8';
  } catch (error) {
    if (error instanceof AppError) throw error;
  }

  let [good, bad, outsideAscii, inRuns] = [0, 0, 0, 0];
  for await (const chunk of readChunks(path)) {
    const text = lenient.decode(chunk, { stream: true });
    good += text.match(/[\u0080-\ufffc]/g)?.length ?? 0;
    bad += text.match(/\ufffd/g)?.length ?? 0;
    for (const run of chunk.toString('latin1').match(/[\x80-\xff]+/g) ?? []) {
      outsideAscii += run.length;
      if (new Set(run).size >= 4) inRuns += run.length;
    }
  }
  // Western text has an accent here and there. In other scripts, whole words lie outside ASCII,
  // and some of their bytes form UTF-8 by chance.
  if (inRuns * 3 > outsideAscii && good < bad * 2)
    throw unreadable(
      'The file is in another code page: a code page other than Windows-1252 cannot be read.',
    );
  // Windows-1252 hardly ever forms UTF-8. Where much of it does, reading it so would garble.
  if (good * 4 >= bad) throw unreadable('The file mixes UTF-8 with another encoding.');
  return 'windows-1252';
}
