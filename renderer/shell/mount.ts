import './theme.css';
import './problem-view.ts';

const BRIDGE_PATIENCE_MS = 3000;

export function mountProblem(reason: string, reload: () => void): void {
  const view = document.createElement('problem-view');
  view.setAttribute('reason', reason);
  view.addEventListener('reload', reload);
  document.body.replaceChildren(view);
}

/** Resolves once `window.api` is there. If that takes long, the page says so meanwhile. */
export async function whenBridged(): Promise<void> {
  const content = [...document.body.childNodes];
  // An ESM preload is asynchronous, so it can come after the page (rule preload-late-empty).
  const deadline = performance.now() + BRIDGE_PATIENCE_MS;
  let isLate = false;
  while (!Object.hasOwn(window, 'api')) {
    if (performance.now() > deadline && !isLate) {
      isLate = true;
      mountProblem(
        'The preload has not provided window.api, so this page cannot reach the app.',
        () => location.reload(),
      );
    }
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  if (isLate) document.body.replaceChildren(...content);
}

/** Fills the page with these elements, once `window.api` is there for them to use. */
export async function mount(...tags: string[]): Promise<void> {
  await whenBridged();
  document.body.replaceChildren(...tags.map((tag) => document.createElement(tag)));
}
