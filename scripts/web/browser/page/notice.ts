// A bar above the page, for what the user must know whatever the page does with a failed call.

export interface Notice {
  code: string;
  message: string;
}

const OFFERS_RELOAD = ['update-ready', 'database-newer', 'database-unavailable', 'database-error'];

const STYLES = `
  :host { all: initial; position: fixed; inset: auto 8px 8px; z-index: 2147483647; pointer-events: none; }
  div { display: flex; flex-wrap: wrap; align-items: center; justify-content: end; gap: 8px 12px; }
  div { width: fit-content; max-width: 560px; margin: auto; padding: 10px 14px; border-radius: 9px; }
  div { background: #1b1d23; color: white; font: 14px/1.4 system-ui, sans-serif; pointer-events: auto; }
  div { border: 1px solid #777; box-shadow: 0 2px 12px #0005; }
  span { flex: 1 1 140px; max-height: 60vh; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; }
  button { padding: 6px 12px; border: 1px solid #999; border-radius: 7px; background: none; color: inherit; font: inherit; }`;

let shown: { code: string; bar: HTMLElement } | undefined;

const element = (tag: string, properties: object): HTMLElement =>
  Object.assign(document.createElement(tag), properties);

/** A page that shows these itself cancels the event `web-notice`. */
export function showNotice({ code, message }: Notice): void {
  const event = new CustomEvent('web-notice', { detail: { code, message }, cancelable: true });
  if (!dispatchEvent(event)) return;
  const content = element('div', { role: 'alert' });
  content.append(element('span', { textContent: message }));
  if (OFFERS_RELOAD.includes(code))
    content.append(element('button', { textContent: 'Reload', onclick: () => location.reload() }));
  content.append(element('button', { textContent: 'Close', onclick: () => hideNotice(code) }));

  const bar = element('web-notice', {});
  bar.attachShadow({ mode: 'open' }).append(element('style', { textContent: STYLES }), content);
  shown?.bar.remove();
  shown = { code, bar };
  document.documentElement.append(bar); // Outside the body, which a page may replace.
}

export function hideNotice(code: string): void {
  if (shown?.code === code) shown.bar.remove();
}
