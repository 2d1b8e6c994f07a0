import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fitToDisplays } from '../../main/windows/bounds.ts';

test('saved bounds land on a display that exists', () => {
  const displays = [{ x: 0, y: 0, width: 1000, height: 800 }];
  const inside = { x: 10, y: 20, width: 300, height: 400 };
  assert.deepEqual(fitToDisplays(inside, displays), inside);
  assert.deepEqual(fitToDisplays({ x: 900, y: -50, width: 400, height: 2000 }, displays), {
    x: 600,
    y: 0,
    width: 400,
    height: 800,
  });
  assert.equal(fitToDisplays({ ...inside, x: 3000 }, displays), undefined);
});
