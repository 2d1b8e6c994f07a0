import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { controls } from '../shell/controls.ts';

@customElement('home-page')
export class HomePage extends LitElement {
  static override styles = [
    controls,
    css`
      main {
        max-width: 640px;
        margin: auto;
        padding: 32px 20px;
      }
    `,
  ];

  @state() private answer = '';

  override render(): TemplateResult {
    return html`<main>
      <h1>${document.title}</h1>
      <p class="muted">
        Edit renderer/home/home-page.ts while <code>npm run dev</code> is running.
      </p>
      <button class="primary" @click=${() => this.askMain()}>Ask main</button>
      <p role="status">${this.answer}</p>
    </main>`;
  }

  /** One call, through the bridge and main to the database worker. */
  private async askMain(): Promise<void> {
    const result = await window.api.app.info();
    this.answer = result.ok
      ? `Version ${result.value.version}, database schema ${result.value.schemaVersion}`
      : result.error.message;
  }
}
