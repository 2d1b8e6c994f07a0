import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Transfer } from '../../shared/tasks/contract.ts';
import { controls } from '../shell/controls.ts';
import { whileConnected } from '../shell/listen.ts';
import { notice } from './notice.ts';

/** The progress of an import or export, and then its outcome. */
@customElement('transfer-status')
export class TransferStatus extends LitElement {
  static override styles = [
    controls,
    notice,
    css`
      :host {
        display: contents;
      }
      span {
        max-height: 30vh;
        overflow: auto;
      }
    `,
  ];

  @state() private transfer: Transfer | undefined;

  constructor() {
    super();
    whileConnected(this, () =>
      window.api.tasks.onTransfer((transfer) => (this.transfer = transfer)),
    );
  }

  override render(): TemplateResult | typeof nothing {
    const { transfer } = this;
    if (!transfer) return nothing;
    return html`<div class="notice">
      <span role="alert" class=${transfer.state === 'failed' ? 'error' : ''}
        >${transfer.message}</span
      >
      ${
        transfer.state === 'running'
          ? html`<progress aria-label="Progress" .value=${transfer.fraction}></progress>
              <button @click=${() => window.api.tasks.cancelTransfer()}>Cancel</button>`
          : html`<button class="quiet" @click=${() => (this.transfer = undefined)}>Dismiss</button>`
      }
    </div>`;
  }
}
