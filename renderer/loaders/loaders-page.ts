import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { messageOf, unwrap } from '../../shared/errors.ts';
import { type Facts, type MainReport, measureFacts } from '../../shared/loaders.ts';
import { controls } from '../shell/controls.ts';
import './facts-card.ts';
import './startup-timeline.ts';

declare global {
  interface Window {
    /** From preload/loaders.ts. */
    measurePreload: () => Promise<Facts>;
  }
}

type Report = MainReport & { preload: Facts; renderer: Facts };

async function measureAll(): Promise<Report> {
  const chromium = /Chrome\/(\S+)/.exec(navigator.userAgent)?.[1] ?? 'unknown';
  return {
    ...unwrap(await window.api.loaders.report()),
    preload: await window.measurePreload(),
    renderer: await measureFacts({ 'Secure context': isSecureContext, Chromium: chromium }),
  };
}

@customElement('loaders-page')
export class LoadersPage extends LitElement {
  static override styles = [
    controls,
    css`
      main {
        max-width: 1200px;
        margin: auto;
        padding: 16px clamp(8px, 3vw, 24px);
      }
      h2 {
        margin: 18px 0 8px;
        font-size: 14px;
      }
      p {
        margin: 4px 0;
      }
      .processes,
      .cards {
        display: grid;
        gap: 0 24px;
        grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr));
      }
      section {
        display: flex;
        flex-direction: column;
      }
      .cards {
        flex: 1;
        gap: 10px;
        grid-template-columns: repeat(auto-fit, minmax(min(200px, 100%), 1fr));
      }
    `,
  ];

  @state() private report: Report | undefined;
  @state() private error = '';

  override connectedCallback(): void {
    super.connectedCallback();
    measureAll().then(
      (report) => (this.report = report),
      (error: unknown) => (this.error = messageOf(error)),
    );
  }

  override render(): TemplateResult {
    return html`<main>
      <h1>Loaders</h1>
      <p class="muted">
        One language, four places to run it. Each has just measured these facts about itself.
      </p>
      ${this.report ? this.renderReport(this.report) : html`<p role="status">${this.error || 'Measuring…'}</p>`}
    </main>`;
  }

  private renderReport({ worker, main, preload, renderer, timeline }: Report): TemplateResult {
    return html`<div class="processes">
        <section>
          <h2>Main process</h2>
          <div class="cards">
            <facts-card name="Worker" .facts=${worker}></facts-card
            ><facts-card name="Main" .facts=${main}></facts-card>
          </div>
        </section>
        <section>
          <h2>Renderer process</h2>
          <div class="cards">
            <facts-card name="Preload" .facts=${preload}></facts-card
            ><facts-card name="Renderer" .facts=${renderer}></facts-card>
          </div>
        </section>
      </div>
      <h2>Start-up: every awaited step ends before ready</h2>
      <startup-timeline .steps=${timeline}></startup-timeline>`;
  }
}
