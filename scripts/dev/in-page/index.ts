// Watch mode's HMR client, which is loaded before a page's own code.
import { PROBLEM_PAGE, SWAP_EVENT } from '../../lib/shell.ts';
import type { DevMessage, PageUpdate, Update } from '../messages.ts';
import { modules } from './modules.ts';
import { showProblems } from './overlay.ts';
import { allowRedefinition, reusePolicies } from './redefine.ts';
import { type Snapshot, takeSnapshot } from './state.ts';
import { carry, fullSnapshot, keepCurrent } from './transit.ts';
import { watchTyping } from './typing.ts';
import { leaveWithoutAsking } from './unload.ts';
import { watchLoading } from './vite.ts';

/** The page's name, read before a router changes the URL. */
const page = decodeURIComponent(location.pathname.split('/')[1] ?? '');

/** Set by the build. Vite has its own way to run a page's code again. */
declare const IS_WITH_VITE: boolean;

watchTyping();
if (!IS_WITH_VITE) reusePolicies();
const needsReload = IS_WITH_VITE ? undefined : allowRedefinition();
const isBeyondVite = IS_WITH_VITE ? watchLoading() : undefined;
// Vite gives Lit's development build, which would say so at every load.
if (IS_WITH_VITE) Object.assign(globalThis, { litIssuedWarnings: new Set(['dev-mode']) });
let updating = Promise.resolve();
let queued = 0;
const isMoreQueued = (): boolean => queued > 1;
/** The latest update after a swap in main. Only it asks main again, for the earlier ones too. */
let lastToAsk: Update | undefined;
let hasHinted = false;
/** The snapshot from before a hot update that has failed. */
let unrestored: Snapshot | undefined;

addEventListener('dev', (event) => {
  const message = (event as CustomEvent<DevMessage>).detail;
  if (message.type === 'problems') showProblems(message.problems);
  if (message.type === 'reload' && (message.at ?? Infinity) > performance.timeOrigin)
    enqueue(() => reload(takeSnapshot()));
  if (message.type === 'update' && message.asksAgain) lastToAsk = message;
  if (message.type === 'update') enqueue(() => update(message));
  if (message.type === 'restore') enqueue(carry((message.state ?? []) as Snapshot, isMoreQueued));
});
Object.assign(globalThis, { devSnapshot: fullSnapshot, devModules: modules });

// Main is told only the message of an uncaught error, so log its stack instead.
function logStack(event: Event, error: unknown): void {
  if (!(error instanceof Error)) return;
  event.preventDefault();
  console.error(`Uncaught ${error.stack}`);
}
addEventListener('error', (event) => logStack(event, event.error));
addEventListener('unhandledrejection', (event) => logStack(event, event.reason));

const carried = sessionStorage.getItem('dev-state');
sessionStorage.removeItem('dev-state');
if (carried) enqueue(carry(JSON.parse(carried) as Snapshot, isMoreQueued));

/** Runs updates one at a time: a snapshot taken in the middle of a restore would be incomplete. */
function enqueue(work: () => Promise<void> | void): void {
  queued++;
  updating = updating
    .then(work)
    .catch(reportError)
    .finally(() => queued--);
}

async function update(message: Update): Promise<void> {
  const { changed, at = 0 } = message;
  const asksAgain = message === lastToAsk;
  if (isBeyondVite?.(at)) return reload(takeSnapshot());
  const hasChanged = (path: string): boolean => changed.includes(`renderer${path}`);
  for (const link of document.querySelectorAll('link')) {
    const { pathname } = new URL(link.href, location.href);
    if (hasChanged(decodeURIComponent(pathname))) swapStylesheet(link, `${pathname}?${Date.now()}`);
  }

  const script = `/${page}/index.js`;
  const own = message.pages?.[page] ?? { script };
  const isNew = own.version === undefined ? hasChanged(script) : own.version !== modules.version;
  // Not a page whose script has yet to run, or that has none, such as a file that is shown.
  const hasCode = own.version === undefined || modules.version !== undefined || hasChanged(script);
  if (IS_WITH_VITE || !hasCode || !(isNew || (asksAgain && isOfCustomElements())))
    return asksAgain ? announceSwap() : undefined;

  const snapshot = unrestored ?? takeSnapshot();
  const restore = carry(snapshot, isMoreQueued);
  const outcome = await runAgain(own).finally(unrestored ? undefined : keepCurrent(snapshot));
  if (outcome === 'done') return restore();
  if (!message.isAhead) return reload(snapshot);
  // The message that follows finds the page out of date, and reloads it.
  if (outcome === 'failed') [unrestored, modules.version] = [snapshot, NaN];
}

/** Imports the update's script, which ends by running the page's entry, and so mounts new elements. */
async function runAgain({
  script,
  from,
  reload: reason,
}: PageUpdate): Promise<'done' | 'untried' | 'failed'> {
  const oldElements = [...document.body.children];
  // Only custom elements can be replaced. Other code would run twice.
  if (!oldElements.some(({ localName }) => localName.includes('-'))) return 'untried';
  const sayWhy = (why: string): void => console.log(`The page "${page}" reloads, because ${why}.`);
  if (reason) sayWhy(reason);
  if (!script || from !== modules.version) return 'untried';
  const url = `${script.split('/').map(encodeURIComponent).join('/')}?${Date.now()}`;
  const hasRun = await import(url).then(() => true, reportError);
  if (needsReload?.()) sayWhy('an element observes other attributes now');
  const isOutdated = !hasRun || needsReload?.();
  return isOutdated || oldElements.some((element) => element.isConnected) ? 'failed' : 'done';
}

/** Whether the page is all custom elements. Another framework's state could not be restored. */
function isOfCustomElements(): boolean {
  const elements = [...document.body.children];
  const isCustom = ({ localName }: Element): boolean => localName.includes('-');
  return elements.some(isCustom) && elements.every((one) => isCustom(one) || !one.children[0]);
}

/** Tells the page that main was swapped. `onSwap`, in renderer/shell/listen.ts, cancels the event. */
function announceSwap(): void {
  const isHeard = !dispatchEvent(new Event(SWAP_EVENT, { cancelable: true }));
  if (isHeard || hasHinted) return;
  hasHinted = true;
  console.log(
    `The page "${page}" keeps its state, and main's old answers. To ask again, use onSwap of renderer/shell/listen.ts.`,
  );
}

/** The old sheet stays until the new one has loaded, so nothing flashes. */
function swapStylesheet(link: HTMLLinkElement, href: string): void {
  const next = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
  next.addEventListener('load', () => link.remove());
  link.after(next);
}

function reload(snapshot: Snapshot): void {
  leaveWithoutAsking();
  sessionStorage.setItem('dev-state', JSON.stringify(snapshot));
  if (location.pathname.startsWith(PROBLEM_PAGE.path)) location.hash = PROBLEM_PAGE.fragment;
  else location.reload();
}
