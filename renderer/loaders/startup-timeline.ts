import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { MainReport } from '../../shared/loaders.ts';

@customElement('startup-timeline')
export class StartupTimeline extends LitElement {
  static override styles = css`
    ol {
      margin: 0;
      padding: 10px 14px;
      border: 1px solid var(--border);
      border-radius: 9px;
      background: var(--surface);
    }
    li {
      display: flex;
    }
    .label {
      display: flex;
      flex: 0 1 290px;
      flex-wrap: wrap;
      padding: 3px 0;
    }
    li:last-child {
      font-weight: 600;
      --accent: var(--good);
    }
    .name {
      flex: 0 1 162px;
    }
    .time {
      flex: 0 0 auto;
      white-space: nowrap;
      color: var(--muted);
      font-variant-numeric: tabular-nums;
    }
    .track {
      display: flex;
      flex: 1 0 25%;
      align-items: center;
      border-right: 2px dashed var(--good);
    }
    .bar {
      min-width: 4px;
      height: 12px;
      border-radius: 2px;
      background: var(--accent);
    }
  `;

  @property({ attribute: false }) steps: MainReport['timeline'] = [];

  override render(): TemplateResult {
    const from = this.steps[0]?.start ?? 0;
    const span = (this.steps.at(-1)?.end ?? 0) - from;
    const share = (time: number): string => `${(100 * time) / span}%`;
    return html`<ol>
      ${this.steps.map(
        ({ name, start, end }) =>
          html`<li>
            <span class="label">
              <span class="name">${name}</span>
              <span class="time"
                >${[...new Set([start, end].map(Math.round))].join('–')} ms</span
              ></span
            >
            <span class="track"
              ><span
                class="bar"
                .style=${`margin-left: ${share(start - from)}; width: ${share(end - start)}`}
              ></span
            ></span>
          </li>`,
      )}
    </ol>`;
  }
}
