import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Facts } from '../../shared/loaders.ts';

@customElement('facts-card')
export class FactsCard extends LitElement {
  static override styles = css`
    :host {
      padding: 14px;
      border: 1px solid var(--border);
      border-radius: 9px;
      background: var(--surface);
      overflow-wrap: anywhere;
    }
    h3,
    p {
      margin: 0;
    }
    p {
      color: var(--accent);
    }
    code {
      display: block;
      min-height: 3lh;
      margin: 8px 0;
      color: var(--muted);
      font-size: 11px;
    }
    dl {
      margin: 0;
    }
    div {
      display: flex;
      flex-wrap: wrap;
      justify-content: space-between;
      gap: 0 8px;
      padding: 3px 0;
      border-top: 1px solid var(--border);
    }
    dt {
      color: var(--muted);
    }
    dd {
      margin: 0;
    }
    .yes {
      color: var(--good);
      font-weight: 600;
    }
  `;

  @property() name = '';
  @property({ attribute: false }) facts!: Facts;

  override render(): TemplateResult {
    const { loader, moduleUrl, hasRequire, hasProcess, importsNode, details } = this.facts;
    const rows = {
      require: hasRequire,
      process: hasProcess,
      'node: import': importsNode,
      ...details,
    };
    const spell = (value: string | boolean): string =>
      typeof value === 'string' ? value : value ? 'yes' : 'no';
    return html`<h3>${this.name}</h3>
      <p>${loader}</p>
      <code>${moduleUrl}</code>
      <dl>
        ${Object.entries(rows).map(
          ([name, value]) =>
            html`<div>
              <dt>${name}</dt>
              <dd class=${value === true ? 'yes' : ''}>${spell(value)}</dd>
            </div>`,
        )}
      </dl>`;
  }
}
