// Chromium lays out no element taller than about 33 million device pixels, and a million rows are
// more than that. So a long list scrolls over a shorter stand-in, and positions are scaled.
export const ROW_HEIGHT = 48;
const MAX_HEIGHT = 6_000_000;
const EXTRA_ROWS = 3;

export interface Layout {
  /** The stand-in's height. */
  height: number;
  /** Pixels of list for each pixel scrolled. */
  scale: number;
  /** The rows to draw, from `first` up to but not including `end`, and where they start. */
  first: number;
  end: number;
  top: number;
}

export function layOut(total: number, scrollTop: number, viewHeight: number): Layout {
  const fullHeight = total * ROW_HEIGHT;
  const height = Math.min(fullHeight, MAX_HEIGHT);
  const range = Math.max(height - viewHeight, 0);
  const scale = fullHeight > height ? (fullHeight - viewHeight) / range : 1;
  // When zoomed, scrolling can stop a fraction of a pixel short, which the scale would magnify.
  const scrolled = scrollTop > range - 1 ? range : scrollTop;
  const listTop = scrolled * scale;
  const first = Math.max(Math.floor(listTop / ROW_HEIGHT) - EXTRA_ROWS, 0);
  const end = Math.min(Math.ceil((listTop + viewHeight) / ROW_HEIGHT) + EXTRA_ROWS, total);
  return { height, scale, first, end, top: scrolled - listTop + first * ROW_HEIGHT };
}

/** The nearest scroll position that shows the whole of a row. */
export function scrollToShow(
  index: number,
  scrollTop: number,
  viewHeight: number,
  scale: number,
): number {
  const rowAtTop = Math.floor((index * ROW_HEIGHT) / scale);
  const rowAtBottom = Math.ceil(((index + 1) * ROW_HEIGHT - viewHeight) / scale);
  return Math.min(Math.max(scrollTop, rowAtBottom), rowAtTop);
}
