import type { JSHandle, Page } from 'playwright-core';

/** Drops a file or folder from the disk onto the page, as a user would. */
export async function drop(page: Page, path: string): Promise<JSHandle<File>> {
  const target = await page.evaluateHandle(() => {
    const { promise, resolve } = Promise.withResolvers<File>();
    addEventListener('dragover', (event) => event.preventDefault(), { capture: true });
    addEventListener(
      'drop',
      (event) => {
        event.preventDefault();
        event.stopPropagation(); // Or the page's own listener would take it too.
        resolve(event.dataTransfer!.files[0]!);
      },
      { capture: true, once: true },
    );
    return { promise };
  });
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const)
    await session.send('Input.dispatchDragEvent', { type, x: 100, y: 100, data });
  return target.evaluateHandle(({ promise }) => promise);
}
