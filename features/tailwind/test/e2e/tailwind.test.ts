import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cn } from '../../renderer/lib/utils.ts';
import { launch } from '../helpers/app.ts';

test('the home page has Tailwind’s classes, with a light and a dark colour', async (t) => {
  const { page } = await launch(t, { page: 'home' });
  const box = await page.evaluateHandle(
    (className) =>
      document.body.appendChild(Object.assign(document.createElement('div'), { className })),
    cn('bg-muted p-2', 'p-4'),
  );
  async function styleIn(colorScheme) {
    await page.emulateMedia({ colorScheme });
    // For an app that goes by a class.
    await page.evaluate(
      (isDark) => document.documentElement.classList.toggle('dark', isDark),
      colorScheme === 'dark',
    );
    return box.evaluate((element) => {
      const { padding, backgroundColor } = getComputedStyle(element);
      return { padding, backgroundColor };
    });
  }
  const [light, dark] = [await styleIn('light'), await styleIn('dark')];
  assert.equal(light.padding, '16px');
  assert.notEqual(light.backgroundColor, dark.backgroundColor);
});
