import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { MenuRequest, TaskAction } from '../../shared/tasks/contract.ts';
import { PRIORITY_NAMES, type Task } from '../../shared/tasks/task.ts';
import { controls } from '../shell/controls.ts';
import { ROW_HEIGHT } from './scroll-math.ts';
import { formatDay } from './format-day.ts';

export type ActionEvent = CustomEvent<{
  action: TaskAction | 'menu';
  task: Task;
  at?: MenuRequest['at'];
}>;

/** One task. Fires `action`. The list takes the keyboard, so nothing in here is a tab stop. */
@customElement('task-row')
export class TaskRow extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        align-items: center;
        gap: 10px;
        height: ${ROW_HEIGHT}px;
        padding: 0 6px 0 14px;
        border-bottom: 1px solid var(--border);
        box-sizing: border-box;
        container-type: inline-size;
      }
      div {
        display: flex;
        align-items: center;
        gap: 0 10px;
        white-space: nowrap;
      }
      input {
        width: 18px;
        min-height: 18px;
        margin: 0;
        accent-color: var(--accent);
      }
      .text {
        flex: 1;
        min-width: 0;
      }
      .description {
        flex: 1;
        overflow: hidden;
        text-overflow: ellipsis;
      }
      .done {
        color: var(--muted);
        text-decoration: line-through;
      }
      small {
        color: var(--muted);
        font-size: 12px;
      }
      .priority {
        font-weight: 600;
      }
      .actions {
        gap: 0;
      }
      button {
        display: grid;
        padding: 6px;
        place-items: center;
      }
      svg {
        width: 16px;
        fill: none;
        stroke: currentColor;
        stroke-width: 1.4;
        stroke-linejoin: round;
      }
      @container (max-width: 420px) {
        .text {
          flex-wrap: wrap;
          overflow: hidden;
        }
        .description {
          flex-basis: 100%;
        }
      }
      @container (max-width: 280px) {
        .actions {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) task: Task | undefined;
  @property({ attribute: false }) today = '';

  act(action: ActionEvent['detail']['action'], at?: MenuRequest['at']): void {
    if (!this.task) return;
    this.dispatchEvent(
      new CustomEvent('action', {
        detail: { action, task: this.task, at },
        bubbles: true,
        composed: true,
      }),
    );
  }

  override render(): TemplateResult {
    if (!this.task) return html`<div role="gridcell" class="muted">Loading…</div>`;
    const { description, priority, due, completed } = this.task;
    const isOverdue = !completed && due !== null && due < this.today;
    return html` <div role="gridcell">
        <input
          type="checkbox"
          tabindex="-1"
          aria-label="Done"
          .checked=${live(completed !== null)}
          @click=${this.onClick('toggle')}
        />
      </div>
      <div role="gridcell" class="text" @dblclick=${() => this.act('edit')}>
        <span class="description ${completed ? 'done' : ''}" dir="auto" title=${description}
          >${description}</span
        >
        ${priority === 2 ? nothing : html`<small class="priority ${priority === 1 && !completed ? 'error' : ''}">${PRIORITY_NAMES[priority]}</small>`}
        ${due ? html`<small class=${isOverdue ? 'error' : ''}>${isOverdue ? 'Overdue · ' : ''}${formatDay(due)}</small>` : nothing}
      </div>
      <div role="gridcell" class="actions">
        ${this.button('Edit', 'edit', 'M2 14l.8-3.4L11.4 2 14 4.6l-8.6 8.6zM9.5 4l2.5 2.5')}
        ${this.button('Delete', 'remove', 'M2 4h12M6 4V2h4v2M3.5 4l.7 10h7.6l.7-10')}
      </div>`;
  }

  private onClick(action: TaskAction): (event: MouseEvent) => void {
    return (event) => {
      event.preventDefault(); // The box is ticked when the task has been saved, and not before.
      // By the second click of a double click, the next task may have moved under the pointer.
      if (event.detail <= 1) this.act(action);
    };
  }

  private button(label: string, action: TaskAction, icon: string): TemplateResult {
    return html`<button
      class="quiet"
      tabindex="-1"
      aria-label=${label}
      title=${label}
      @click=${this.onClick(action)}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${icon} /></svg>
    </button>`;
  }
}
