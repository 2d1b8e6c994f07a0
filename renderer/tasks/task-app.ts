import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Result } from '../../shared/errors.ts';
import type { Task } from '../../shared/tasks/task.ts';
import { controls } from '../shell/controls.ts';
import { whileConnected } from '../shell/listen.ts';
import { notice } from './notice.ts';
import './task-filters.ts';
import './task-form.ts';
import './task-list.ts';
import type { View } from './task-pages.ts';
import type { ActionEvent } from './task-row.ts';
import './transfer-status.ts';

@customElement('task-app')
export class TaskApp extends LitElement {
  static override styles = [
    controls,
    notice,
    css`
      main {
        display: flex;
        flex-direction: column;
        gap: 12px;
        max-width: 960px;
        min-height: 100vh;
        margin: auto;
        padding: 16px clamp(8px, 3vw, 24px) 12px;
      }
      header {
        display: flex;
        justify-content: space-between;
        align-items: center;
      }
      task-list {
        flex: 1;
      }
      dialog {
        width: 560px;
        border: 1px solid var(--border);
        border-radius: 12px;
        background: var(--background);
        color: inherit;
      }
      dialog::backdrop {
        background: #0007;
      }
      h2 {
        margin: 0 0 12px;
        font-size: 16px;
      }
      .notice .one-line {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
    `,
  ];

  @state() private view: View = { search: '', status: 'all', sort: 'newest' };
  @state() private editing: Task | undefined;
  /** What Undo would bring back, the latest last. */
  @state() private removed: Task[] = [];
  @state() private error = '';
  @query('main > task-form') private form!: HTMLElement;
  @query('task-filters') private filters!: HTMLElement;
  @query('dialog') private dialog!: HTMLDialogElement;

  constructor() {
    super();
    whileConnected(this, () => {
      addEventListener('keydown', this.onShortcut);
      return () => removeEventListener('keydown', this.onShortcut);
    });
  }

  override firstUpdated(): void {
    queueMicrotask(() => this.form.focus()); // Once the form has drawn its fields.
  }

  override updated(): void {
    if (this.editing && !this.dialog.open) queueMicrotask(() => this.dialog.showModal());
  }

  override render(): TemplateResult {
    const lastRemoved = this.removed.at(-1);
    return html` <main>
        <header>
          <h1>Tasks</h1>
          <button class="quiet" @click=${() => window.api.loaders.open()}>Loaders</button>
        </header>
        <task-form></task-form>
        <task-filters
          .view=${this.view}
          @view=${(event: CustomEvent<View>) => (this.view = event.detail)}
        ></task-filters>
        <task-list
          .view=${this.view}
          @action=${(event: ActionEvent) => this.perform(event.detail)}
        ></task-list>
        <transfer-status></transfer-status>
        ${
          this.error
            ? html`<div class="notice">
                <span class="error" role="alert">${this.error}</span>
                <button class="quiet" @click=${() => (this.error = '')}>Dismiss</button>
              </div>`
            : nothing
        }
        ${
          lastRemoved
            ? html`<div class="notice">
                <span class="one-line" role="status"
                  >Deleted <bdi>“${lastRemoved.description}”</bdi></span
                >
                <button @click=${() => this.undo()}>Undo</button>
                <button class="quiet" @click=${() => (this.removed = [])}>Dismiss</button>
              </div>`
            : nothing
        }
      </main>
      <dialog aria-labelledby="edit-title" @close=${() => (this.editing = undefined)}>
        <h2 id="edit-title">Edit task</h2>
        ${this.editing ? html`<task-form .task=${this.editing} @done=${() => this.dialog.close()}></task-form>` : nothing}
      </dialog>`;
  }

  private async perform({ action, task, at }: ActionEvent['detail']): Promise<void> {
    const { tasks } = window.api;
    if (action === 'edit') {
      this.editing = task;
    } else if (action === 'toggle') {
      this.succeeded(
        await tasks.update({
          id: task.id,
          completed: task.completed ? null : new Date().toISOString(),
        }),
      );
    } else if (action === 'remove') {
      if (this.succeeded(await tasks.remove({ id: task.id })))
        this.removed = [...this.removed, task];
    } else {
      const choice = await tasks.showMenu({ isDone: task.completed !== null, at });
      if (choice.ok && choice.value) await this.perform({ action: choice.value, task });
    }
  }

  private async undo(): Promise<void> {
    const task = this.removed.at(-1);
    if (task && this.succeeded(await window.api.tasks.restore({ id: task.id }))) {
      this.removed = this.removed.filter((other) => other !== task);
    }
  }

  private succeeded(result: Result<unknown>): boolean {
    this.error = result.ok ? '' : result.error.message;
    return result.ok;
  }

  private readonly onShortcut = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || this.editing) return;
    const [target] = event.composedPath();
    const isTyping = target instanceof Element && target.matches('textarea, [type=search]');
    if (event.key === 'n') this.form.focus();
    else if (event.key === 'f') this.filters.focus();
    else if (event.key === 'z' && !isTyping) void this.undo();
    else return;
    event.preventDefault();
  };
}
