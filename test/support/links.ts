import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Each relative link of these Markdown files leads to a file, and to a heading if it names one. */
export function assertLinksHold(pages) {
  assert.ok(pages.length > 0);
  for (const page of pages) {
    const text = readFileSync(page, 'utf8');
    for (const [, path, anchor] of text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([\w-]+))?\)/g)) {
      const target = path ? join(dirname(page), path) : page;
      assert.ok(existsSync(target), `${page}: ${path}`);
      if (anchor)
        assert.match(
          readFileSync(target, 'utf8').replace(/[,']/g, ''), // An anchor has neither.
          new RegExp(`^#+ ${anchor.replaceAll('-', '[- ]')}$`, 'im'),
        );
    }
  }
}
