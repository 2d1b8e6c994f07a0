// Linux desktops look for an icon in a few sizes, of which 512 is the largest. electron-builder
// would install one PNG in the size that it has, where none of them finds it.
import type { Configuration } from 'electron-builder';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { messageOf, UserError } from '../lib/user-error.ts';

const LARGEST = 512;
const SIZES = [16, 24, 32, 48, 64, 128, 256, LARGEST];
/** The size of a window's icon. X11 silently drops a larger one. */
const WINDOW_SIZE = 128;

export interface Icons {
  /** A folder for `linux.icon`, unless the app has a set of its own, or an icon that is no PNG. */
  set?: string;
  /** A PNG for the app's windows. */
  ofWindows?: Buffer;
}

/** Scales the app's icon to each size. `folder` is an empty one, to write the set into. */
export function prepareIcons(config: Configuration, folder: string): Icons {
  const { file, isOnePng } = findIcon(config);
  if (!file) return {};
  const { longest, scaledTo } = readIcon(file);
  const ofWindows = scaledTo(WINDOW_SIZE);
  if (!isOnePng) return { ofWindows };
  for (const size of SIZES.filter((one) => one <= longest))
    writeFileSync(join(folder, `${size}x${size}.png`), scaledTo(size));
  return { set: folder, ofWindows };
}

/** The app's icon as a PNG, if it has one. Unless `isOnePng`, that is the largest of a set. */
export function findIcon(config: Configuration): { file?: string; isOnePng?: boolean } {
  const resources = config.directories?.buildResources ?? 'build';
  const named = config.linux?.icon ?? config.mac?.icon ?? config.icon;
  const candidates = named
    ? [named, `${named}.png`].flatMap((name) => [join(resources, name), name])
    : ['icons', 'icon.png'].map((name) => join(resources, name));
  const source = candidates.find((path) => existsSync(path));
  const isOnePng = source?.toLowerCase().endsWith('.png');
  const file = isOnePng ? source : (largestIn(source) ?? join(resources, 'icon.png'));
  return file && existsSync(file) ? { file, isOnePng } : {};
}

export function readIcon(file: string): { longest: number; scaledTo: (size: number) => Buffer } {
  const original = readPng(file);
  const longest = Math.max(original.width, original.height, 16);
  const image = longest > LARGEST ? fitInto(original, LARGEST) : original; // The rest is then quick.
  return { longest, scaledTo: (size) => PNG.sync.write(fitInto(image, size)) };
}

/** The largest icon in a folder of files such as 256x256.png. */
function largestIn(folder: string | undefined): string | undefined {
  if (!folder || /\.(icns|ico|svg)$/.test(folder)) return undefined;
  const names = readdirSync(folder).filter((name) => /^\d+(x\d+)?\.png$/.test(name));
  const [largest] = names.sort((a, b) => parseInt(b) - parseInt(a));
  return largest && join(folder, largest);
}

function readPng(file: string): PNG {
  try {
    return PNG.sync.read(readFileSync(file));
  } catch (error) {
    throw new UserError(`The icon ${file} is not a readable PNG: ${messageOf(error)}`);
  }
}

/** Scales an image to fit a transparent square of this size, centred. */
function fitInto(image: PNG, size: number): PNG {
  const side = Math.max(image.width, image.height);
  /** The source's rows or columns that fall into one of the result's. */
  function span(index: number, length: number): Span {
    const edge = (at: number): number => Math.floor((at * side) / size - (side - length) / 2);
    return [Math.max(edge(index), 0), Math.min(Math.max(edge(index + 1), edge(index) + 1), length)];
  }
  const result = new PNG({ width: size, height: size });
  for (let y = 0; y < size; y++)
    for (let x = 0; x < size; x++)
      result.data.set(
        averageOf(image, span(x, image.width), span(y, image.height)),
        4 * (y * size + x),
      );
  return result;
}

type Span = [from: number, to: number];

/** An area's average colour, weighted by opacity, or edges would take on the transparent colour. */
function averageOf({ data, width }: PNG, [left, right]: Span, [top, bottom]: Span): number[] {
  let [red, green, blue, opacity, count] = [0, 0, 0, 0, 0];
  for (let y = top; y < bottom; y++)
    for (let x = left; x < right; x++) {
      const at = 4 * (y * width + x);
      const alpha = data.readUInt8(at + 3);
      red += alpha * data.readUInt8(at);
      green += alpha * data.readUInt8(at + 1);
      blue += alpha * data.readUInt8(at + 2);
      opacity += alpha;
      count++;
    }
  if (opacity === 0) return [0, 0, 0, 0];
  return [red / opacity, green / opacity, blue / opacity, opacity / count].map(Math.round);
}
