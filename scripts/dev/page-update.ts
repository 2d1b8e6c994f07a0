// Brings the open pages up to date with a round.
import type { PageUpdate, Update } from './messages.ts';
import type { Output } from './output.ts';
import type { PageBuild } from './page/page-build.ts';
import { planUpdate } from './page/update-plan.ts';
import type { Round } from './round.ts';

/** What a page can take without a reload: its bundles, through its `PageUpdate`, and stylesheets. */
const CAN_UPDATE = /^renderer\/[^/]+\/index(\.packages)?\.js$|\.css$/;

/** The hot update or reload for the pages. `asksAgain`: main has been swapped, so data may be stale. */
export async function messageForPages(
  before: Round,
  after: Round,
  asksAgain: boolean,
  output: Output,
): Promise<Update> {
  const changed = after.changed.filter((path) => /^(renderer|preload)\//.test(path));
  const type = changed.every((path) => CAN_UPDATE.test(path)) ? 'update' : 'reload';
  const pages: Record<string, PageUpdate> = {};
  for (const page of after.pages ?? []) {
    const old = type === 'update' && before.pages?.find(({ name }) => name === page.name);
    const update = old && (await updateBetween(old, page, asksAgain, output));
    pages[page.name] = { version: page.version, ...update };
  }
  // A swap has written main's files even in a round that is ahead, so a reload is not too early.
  return { type, changed, asksAgain, pages, isAhead: after.isAhead && !asksAgain };
}

async function updateBetween(
  before: PageBuild,
  after: PageBuild,
  asksAgain: boolean,
  output: Output,
): Promise<Omit<PageUpdate, 'version'> | undefined> {
  const plan = planUpdate(before, after, asksAgain);
  if (!plan || 'reload' in plan) return plan;
  if ('all' in plan) return { from: before.version, script: `/${after.name}/index.js` };
  const patch = await after.patch(plan.modules).catch(() => undefined);
  if (!patch) return { reload: 'its files have changed again meanwhile' };
  output.add(patch.files);
  return { from: before.version, script: patch.url };
}

/** Parses and bundles what a save would, so that the first one is no slower than the next. */
export async function rehearseUpdate({ pages = [] }: Round): Promise<void> {
  for (const page of pages) {
    const entry = Buffer.from(`${String(page.sources.get(page.entry))}\n`);
    const saved = { ...page, version: NaN, sources: new Map(page.sources).set(page.entry, entry) };
    for (const asksAgain of [false, true]) planUpdate(page, saved, asksAgain);
    await page.patch(new Set([page.entry])).catch(() => {}); // A file has just been saved.
  }
}
