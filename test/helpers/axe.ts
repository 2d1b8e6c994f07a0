import axe from 'axe-core';
import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';

const LEFT_OUT = '[data-axe-skip]';

/** With `tags`, only the rules of those standards count, and not axe's further advice. */
export async function assertAccessible(page: Page, tags?: string[]): Promise<void> {
  await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(
      ([exclude, runOnly]) =>
        (Reflect.get(window, 'axe') as typeof axe).run({ exclude }, { preload: false, runOnly }),
      [LEFT_OUT, tags] as const,
    );
    const found = violations.map(
      ({ id, nodes: [node] }) => `${id}: ${node?.html}\n${node?.failureSummary}`,
    );
    const remedy = `To leave an element out, with all that is in it, give it ${LEFT_OUT}.`;
    assert.deepEqual(found, [], [`${page.url()}, ${colorScheme}:`, ...found, remedy].join('\n'));
  }
}
