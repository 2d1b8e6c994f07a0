// From a file's bytes to its text.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { AppError } from '../../../shared/errors.ts';
import { MAX_BYTES } from './limits.ts';

export interface TextFile {
  path: string;
  bytes: number;
  encoding: string;
}

const unreadable = (reason: string): AppError =>
  new AppError('csv-encoding', `${reason} Save it as "CSV UTF-8".`);

export async function inspectFile(path: string): Promise<TextFile> {
  const stats = await stat(path);
  if (!stats.isFile()) throw new AppError('csv-file', 'It is not a file.');
  if (stats.size > MAX_BYTES)
    throw new AppError('csv-too-large', `The file is larger than ${MAX_BYTES / 1e6} MB.`);
  const encoding =
    markedEncoding(await buffer(createReadStream(path, { end: 511 }))) ??
    (await eightBitEncoding(path));
  return { path, bytes: stats.size, encoding };
}

/** The text in pieces, without a byte-order mark. */
export async function* readText(
  { path, bytes, encoding }: TextFile,
  onProgress?: (fraction: number) => void,
): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Buffer): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw unreadable(`The file is not valid ${encoding.toUpperCase()} throughout.`);
    }
  };
  const stream = createReadStream(path);
  for await (const chunk of stream) {
    onProgress?.(stream.bytesRead / bytes);
    yield decode(chunk as Buffer);
  }
  yield decode();
}

function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (start === '504b0304' || start === 'd0cf11e0')
    throw unreadable('This is a workbook, not a CSV file.');
  if (start === 'fffe0000' || start === '0000feff') throw unreadable('UTF-32 is not supported.');
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Unmarked UTF-16 shows in its header, where every other byte is zero.
  const zeros = (parity: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (Math.max(zeros(0), zeros(1)) < 'description'.length) return undefined;
  return zeros(1) > zeros(0) ? 'utf-16le' : 'utf-16be';
}

/** The only accent may be in the last row, so this reads the whole file. */
async function eightBitEncoding(path: string): Promise<string> {
  const strict = new TextDecoder('utf-8', { fatal: true });
  try {
    for await (const chunk of createReadStream(path))
      strict.decode(chunk as Buffer, { stream: true });
    strict.decode();
    return 'utf-8';
  } catch {
    await refuseDamagedUtf8(path);
    await refuseOtherCodePages(path);
    return 'windows-1252';
  }
}

/** Windows-1252 hardly ever forms UTF-8 by chance. Where much of it does, reading it so would garble. */
async function refuseDamagedUtf8(path: string): Promise<void> {
  let good = 0;
  let bad = 0;
  for await (const text of createReadStream(path, 'utf8')) {
    good += (text as string).match(/[\u0080-\ufffc]/g)?.length ?? 0;
    bad += (text as string).match(/\ufffd/g)?.length ?? 0;
  }
  if (good * 4 >= bad) throw unreadable('The file mixes UTF-8 with another encoding.');
}

/** Western text has an accent here and there. In other scripts, whole words lie outside ASCII. */
async function refuseOtherCodePages(path: string): Promise<void> {
  let outsideAscii = 0;
  let inRuns = 0;
  for await (const text of createReadStream(path, 'latin1')) {
    for (const run of (text as string).match(/[\x80-\xff]+/g) ?? []) {
      outsideAscii += run.length;
      if (new Set(run).size >= 4) inRuns += run.length;
    }
  }
  if (inRuns * 3 > outsideAscii)
    throw unreadable('The file is in a code page other than Windows-1252.');
}
