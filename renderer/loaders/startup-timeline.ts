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
      flex-wrap: wrap;
      align-items: center;
      gap: 0 12px;
    }
    li:last-child {
      font-weight: 600;
      --accent: var(--good);
    }
    .name {
      width: 150px;
    }
    .time {
      width: 100px;
      color: var(--muted);
      font-variant-numeric: tabular-nums;
    }
    .track {
      display: flex;
      flex: 1 1 140px;
      align-items: center;
      height: 26px;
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
            <span class="name">${name}</span>
            <span class="time"
              >${start === end ? '' : `${start.toFixed(0)}–`}${end.toFixed(0)} ms</span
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
