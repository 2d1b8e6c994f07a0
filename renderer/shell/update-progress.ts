import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { controls } from './controls.ts';
import { whileConnected } from './listen.ts';

@customElement('update-progress')
export class UpdateProgress extends LitElement {
  static override styles = [
    controls,
    css`
      aside {
        position: fixed;
        top: 0;
        left: 50%;
        translate: -50%;
        padding: 4px 12px;
        border-radius: 0 0 7px 7px;
        background: var(--surface);
      }
    `,
  ];

  @state() private fraction: number | null = null;

  constructor() {
    super();
    whileConnected(this, () =>
      window.api.app.onUpdateProgress((fraction) => (this.fraction = fraction)),
    );
  }

  override render(): TemplateResult {
    return html`<aside ?hidden=${this.fraction === null}>
      <label>Downloading an update <progress .value=${this.fraction ?? 0}></progress></label>
    </aside>`;
  }
}
