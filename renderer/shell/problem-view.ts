// A plain element, so that a page of any framework can show it and loads no Lit for that.
const styles = new CSSStyleSheet();
styles.replaceSync(`
  main { max-width: 480px; margin: 20vh auto 0; padding: 20px; overflow-wrap: anywhere; }
  h1 { margin: 0; font-size: 22px; letter-spacing: -0.01em; }
  .muted { color: var(--muted); }
  button { padding: 7px 15px; border: none; border-radius: 7px; font: inherit; font-weight: 600; }
  button { background: var(--accent); color: var(--on-accent); }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
`);

const element = (tag: string, textContent: string, more = {}): HTMLElement =>
  Object.assign(document.createElement(tag), { textContent }, more);

/** Fills a window that cannot show its page. Fires `reload`. */
export class ProblemView extends HTMLElement {
  static observedAttributes = ['reason'];
  private readonly alert = element('p', '', { role: 'alert' });

  constructor() {
    super();
    const onclick = (): boolean => this.dispatchEvent(new Event('reload'));
    const main = element('main', '');
    main.append(
      element('h1', 'Something went wrong'),
      this.alert,
      element('p', 'What you have saved is safe. Help › Open Logs has the details.', {
        className: 'muted',
      }),
      element('button', 'Reload', { autofocus: true, onclick }),
    );
    const root = this.attachShadow({ mode: 'open' });
    root.adoptedStyleSheets = [styles];
    root.append(main);
  }

  get reason(): string {
    return this.alert.textContent;
  }

  set reason(text: string) {
    this.alert.textContent = text;
  }

  attributeChangedCallback(_name: string, _old: string | null, text: string | null): void {
    this.reason = text ?? '';
  }
}

customElements.define('problem-view', ProblemView);
