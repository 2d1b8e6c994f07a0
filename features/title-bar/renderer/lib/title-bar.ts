import './title-bar.css';

let shown: HTMLElement | undefined;

/** Puts the bar above the page, once. Returns it, so that you can append controls of your own. */
export function showTitleBar(): HTMLElement {
  return (shown ??= createBar());
}

function createBar(): HTMLElement {
  document.getElementById('title-bar')?.remove(); // From before a hot update.
  const bar = Object.assign(document.createElement('header'), { id: 'title-bar' });
  // Windows and Linux show no menu bar in such a window.
  if (!navigator.userAgent.includes('Macintosh')) bar.append(menuButton());
  bar.append(windowTitle());
  document.body.before(bar); // Outside the body, which a framework may replace.

  const recolor = (): void => colorControlsLike(bar);
  new ResizeObserver(recolor).observe(bar);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', recolor);
  return bar;
}

function colorControlsLike(bar: HTMLElement): void {
  if (bar.offsetHeight === 0) return; // This window has the system's title bar.
  const { backgroundColor, color } = getComputedStyle(bar);
  void window.api.titleBar.setColors({ color: toHex(backgroundColor), symbolColor: toHex(color) });
}

function menuButton(): HTMLElement {
  const button = document.createElement('button');
  Object.assign(button, { className: 'window-menu', ariaLabel: 'Menu', ariaHasPopup: 'menu' });
  button.addEventListener('click', () => {
    const { left, bottom } = button.getBoundingClientRect();
    void window.api.titleBar.showMenu({ x: left, y: bottom });
  });
  return button;
}

function windowTitle(): HTMLElement {
  const title = Object.assign(document.createElement('span'), { className: 'window-title' });
  const update = (): void => void (title.textContent = document.title);
  update();
  const changes = { childList: true, characterData: true, subtree: true };
  new MutationObserver(update).observe(document.head, changes);
  return title;
}

/** Electron does not read all of CSS's colours, such as oklch(). */
function toHex(color: string): string {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d')!;
  canvas.fillStyle = color;
  canvas.fillRect(0, 0, 1, 1);
  const [...rgb] = canvas.getImageData(0, 0, 1, 1).data.subarray(0, 3);
  return `#${rgb.map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}
