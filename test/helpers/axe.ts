import axe from 'axe-core';
import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';

/** With `tags`, only the rules of those standards count, and not axe's further advice. */
export async function assertAccessible(page: Page, tags?: string[]): Promise<void> {
  await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(
      (runOnly) => (Reflect.get(window, 'axe') as typeof axe).run({ preload: false, runOnly }),
      tags,
    );
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${page.url()}, ${colorScheme}: ${id}: ${nodes[0]?.html}`),
      [],
    );
  }
}
