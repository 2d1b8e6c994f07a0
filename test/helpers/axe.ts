import axe from 'axe-core';
import assert from 'node:assert/strict';

/** With `tags`, only the rules of those standards count, and not axe's further advice. */
export async function assertAccessible(page, tags) {
  await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(
      (runOnly) => window.axe.run({ preload: false, runOnly }),
      tags,
    );
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${page.url()}, ${colorScheme}: ${id}: ${nodes[0].html}`),
      [],
    );
  }
}
