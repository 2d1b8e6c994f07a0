import type { Rectangle } from 'electron';
import * as v from 'valibot';

const pixels = v.pipe(v.number(), v.integer(), v.minValue(-1e5), v.maxValue(1e5));

/** Where a window was when it closed. */
export const placement = v.object({
  x: pixels,
  y: pixels,
  width: pixels,
  height: pixels,
  isMaximized: v.boolean(),
});

/** Saved bounds, fitted onto the display that shows most of them; undefined if none does. */
export function fitToDisplays(saved: Rectangle, workAreas: Rectangle[]): Rectangle | undefined {
  const [area] = workAreas
    .filter((one) => overlap(saved, one) > 0)
    .sort((a, b) => overlap(saved, b) - overlap(saved, a));
  if (!area) return undefined;
  const width = Math.min(saved.width, area.width);
  const height = Math.min(saved.height, area.height);
  const x = Math.min(Math.max(saved.x, area.x), area.x + area.width - width);
  const y = Math.min(Math.max(saved.y, area.y), area.y + area.height - height);
  return { x, y, width, height };
}

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(width, 0) * Math.max(height, 0);
}
