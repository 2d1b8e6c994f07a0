// Loaded before a page's own code, in development only.
import type { DevMessage } from '../messages.ts';
import { showProblems } from './overlay.ts';
import { allowRedefinition, reusePolicies } from './redefine.ts';
import { restoreState, type Snapshot, takeSnapshot } from './state.ts';
import { watchTyping } from './typing.ts';
import { watchLoading } from './vite.ts';

/** Taken now, before a router moves on. */
const [, page] = location.pathname.split('/');

/** Set by the build. Vite has its own way to run a page's code again. */
declare const IS_WITH_VITE: boolean;

watchTyping();
if (!IS_WITH_VITE) reusePolicies();
const needsReload = IS_WITH_VITE ? undefined : allowRedefinition();
const isBeyondVite = IS_WITH_VITE ? watchLoading() : undefined;
// Vite gives Lit's development build, which would say so at every load.
if (IS_WITH_VITE) Object.assign(globalThis, { litIssuedWarnings: new Set(['dev-mode']) });
let updating = Promise.resolve();
let hasHinted = false;

addEventListener('dev', (event) => {
  const message = (event as CustomEvent<DevMessage>).detail;
  if (message.type === 'problems') showProblems(message.problems);
  if (message.type === 'reload' && (message.at ?? Infinity) > performance.timeOrigin)
    enqueue(() => reload(takeSnapshot()));
  if (message.type === 'update')
    enqueue(() => update(message.changed, message.asksAgain, message.at));
  if (message.type === 'restore') enqueue(() => restoreState((message.state ?? []) as Snapshot));
});
Object.assign(globalThis, { devSnapshot: takeSnapshot });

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
if (carried) enqueue(() => restoreState(JSON.parse(carried) as Snapshot));

/** One at a time: a snapshot taken in the middle of a restore would be incomplete. */
function enqueue(work: () => Promise<void> | void): void {
  updating = updating.then(work).catch(reportError);
}

async function update(changed: string[], asksAgain = false, at = 0): Promise<void> {
  if (isBeyondVite?.(at)) return reload(takeSnapshot());
  const fresh = (url: string, isWanted = false): string | undefined => {
    const { pathname } = new URL(url, location.href);
    const isNew = isWanted || changed.includes(`renderer${decodeURIComponent(pathname)}`);
    return isNew ? `${pathname}?${Date.now()}` : undefined;
  };
  for (const link of document.querySelectorAll('link')) swapStylesheet(link, fresh(link.href));

  const script = !IS_WITH_VITE && fresh(`/${page}/index.js`, asksAgain && isOfCustomElements());
  if (!script) return asksAgain ? announceSwap() : undefined;
  const snapshot = takeSnapshot();
  const oldElements = [...document.body.children];
  // Only custom elements can be replaced. Other code would run twice.
  if (!oldElements.some(({ localName }) => localName.includes('-'))) return reload(snapshot);
  // Running the page's entry again redefines its elements, and mounts new ones.
  await import(script).catch(reportError);
  if (needsReload?.() || oldElements.some((element) => element.isConnected)) reload(snapshot);
  else await restoreState(snapshot);
}

/** Whether no framework holds a part of the page, with a state that could not be put back. */
function isOfCustomElements(): boolean {
  const elements = [...document.body.children];
  const isCustom = ({ localName }: Element): boolean => localName.includes('-');
  return elements.some(isCustom) && elements.every((one) => isCustom(one) || !one.children[0]);
}

/** `onSwap`, in the shell's listen.ts, cancels this event. */
function announceSwap(): void {
  const isHeard = !dispatchEvent(new Event('main-swapped', { cancelable: true }));
  if (isHeard || hasHinted) return;
  hasHinted = true;
  console.log(
    `The page "${page}" keeps its state, and main's old answers. To ask again, use onSwap of renderer/shell/listen.ts.`,
  );
}

/** The old sheet stays until the new one has loaded, so nothing flashes. */
function swapStylesheet(link: HTMLLinkElement, href: string | undefined): void {
  if (!href) return;
  const next = Object.assign(document.createElement('link'), { rel: 'stylesheet', href });
  next.addEventListener('load', () => link.remove());
  link.after(next);
}

function reload(snapshot: Snapshot): void {
  sessionStorage.setItem('dev-state', JSON.stringify(snapshot));
  // The problem page stands in for a broken one, and this fragment takes it back there.
  if (location.pathname.startsWith('/problem/')) location.hash = 'reload';
  else location.reload();
}
