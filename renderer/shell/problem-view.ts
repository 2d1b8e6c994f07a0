import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { controls } from './controls.ts';

/** Fills a window that cannot show its page. Fires `reload`. */
@customElement('problem-view')
export class ProblemView extends LitElement {
  static override styles = [
    controls,
    css`
      main {
        max-width: 520px;
        margin: 20vh auto 0;
        padding: 20px;
        overflow-wrap: anywhere;
      }
    `,
  ];

  @property() reason = '';

  override render(): TemplateResult {
    return html`<main>
      <h1>Something went wrong</h1>
      <p role="alert">${this.reason}</p>
      <p class="muted">What you have saved is safe. Help › Open Logs has the details.</p>
      <button class="primary" autofocus @click=${() => this.dispatchEvent(new Event('reload'))}>
        Reload
      </button>
    </main>`;
  }
}
