import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { controls } from '../shell/controls.ts';
import type { View } from './task-pages.ts';

const STATUSES: Record<View['status'], string> = {
  all: 'All',
  open: 'Open',
  done: 'Done',
  overdue: 'Overdue',
};
const SORTS: Record<View['sort'], string> = {
  newest: 'Newest first',
  oldest: 'Oldest first',
  due: 'By due day',
  priority: 'By priority',
};

/** Search, filter and sort. Fires `view` with the new choice. */
@customElement('task-filters')
export class TaskFilters extends LitElement {
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 8px;
      }
      input {
        flex: 100 1 160px;
      }
      select {
        flex: 1 1 auto;
      }
      div {
        display: flex;
        flex: 1 1 auto;
        flex-wrap: wrap;
      }
      button.quiet {
        flex: 1 1 auto;
        padding-inline: 9px;
      }
      button.quiet[aria-pressed='true'] {
        border-color: var(--border);
        background: var(--surface);
        color: var(--accent);
      }
    `,
  ];

  @property({ attribute: false }) view!: View;

  override render(): TemplateResult {
    const { search, status, sort } = this.view;
    const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;
    return html` <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        dir="auto"
        .value=${search}
        @input=${(event: Event) => this.choose('search', valueOf(event))}
      />
      <div role="group" aria-label="Show">
        ${Object.entries(STATUSES).map(([value, name]) => html`<button class="quiet" aria-pressed=${value === status} @click=${() => this.choose('status', value)}>${name}</button>`)}
      </div>
      <select aria-label="Sort" @change=${(event: Event) => this.choose('sort', valueOf(event))}>
        ${Object.entries(SORTS).map(([value, name]) => html`<option value=${value} ?selected=${value === sort}>${name}</option>`)}
      </select>`;
  }

  private choose(part: keyof View, value: string): void {
    this.dispatchEvent(new CustomEvent('view', { detail: { ...this.view, [part]: value } }));
  }
}
