import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Result } from '../../shared/errors.ts';
import type { Task } from '../../shared/tasks/task.ts';
import { controls } from '../shell/controls.ts';
import { whileConnected } from '../shell/listen.ts';
import './column-chooser.ts';
import { dialog, notice } from './notice.ts';
import './task-filters.ts';
import './task-form.ts';
import './task-list.ts';
import type { TaskList } from './task-list.ts';
import type { View } from './task-pages.ts';
import type { ActionEvent } from './task-row.ts';
import './transfer-status.ts';

const ALL_TASKS: View = { search: '', status: 'all', sort: 'newest' };

@customElement('task-app')
export class TaskApp extends LitElement {
  static override styles = [
    controls,
    dialog,
    notice,
    css`
      main {
        display: flex;
        flex-direction: column;
        gap: 12px;
        max-width: 960px;
        min-height: calc(100dvh - env(titlebar-area-height, 0px));
        margin: auto;
        padding: 16px clamp(8px, 3vw, 24px) 12px;
      }
      header {
        display: flex;
        align-items: center;
      }
      h1 {
        flex: 1;
      }
      task-list {
        flex: 1;
      }
      /* In a window too small for everything, these lie over the list and stay in sight. */
      .notices {
        position: sticky;
        bottom: 0;
        margin-bottom: -8px;
        padding-bottom: 8px;
        background: var(--background);
        display: flex;
        flex-direction: column;
        gap: 6px;
      }
      .notice .one-line {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
    `,
  ];

  @state() private view = ALL_TASKS;
  @state() private editing: Task | undefined;
  /** What Undo would bring back, the latest last. */
  @state() private removed: Task[] = [];
  /** A new task that the list does not show. */
  @state() private unseen: Task | undefined;
  @state() private error = '';
  @query('task-list') private list!: TaskList;
  @query('main > task-form') private form!: HTMLElement;
  @query('task-filters') private filters!: HTMLElement;
  @query('dialog') private dialog!: HTMLDialogElement;

  constructor() {
    super();
    whileConnected(this, () => {
      addEventListener('keydown', this.onShortcut);
      return () => removeEventListener('keydown', this.onShortcut);
    });
    whileConnected(this, () =>
      window.api.tasks.onUndo(() =>
        this.meansTask() ? void this.undo() : document.execCommand('undo'),
      ),
    );
  }

  override firstUpdated(): void {
    queueMicrotask(() => this.form.focus()); // Once the form has drawn its fields.
  }

  override updated(): void {
    if (this.editing && !this.dialog.open) queueMicrotask(() => this.dialog.showModal());
  }

  override render(): TemplateResult {
    return html` <main>
        <header>
          <h1>Tasks</h1>
          ${this.renderCommands()}
        </header>
        <task-form @added=${(event: CustomEvent<Task>) => this.pointOut(event.detail)}></task-form>
        <task-filters
          .view=${this.view}
          @view=${(event: CustomEvent<View>) => (this.view = event.detail)}
        ></task-filters>
        <task-list
          .view=${this.view}
          @action=${(event: ActionEvent) => this.perform(event.detail)}
        ></task-list>
        <div class="notices">
          <transfer-status></transfer-status>
          ${this.renderNotices()}
        </div>
        <column-chooser></column-chooser>
      </main>
      <dialog aria-labelledby="edit-title" @close=${() => (this.editing = undefined)}>
        <h2 id="edit-title">Edit task</h2>
        ${this.editing ? html`<task-form .task=${this.editing} @done=${() => this.dialog.close()}></task-form>` : nothing}
      </dialog>`;
  }

  private renderCommands(): unknown[] {
    const { loaders, tasks } = window.api;
    const button = (label: string, call: () => unknown): TemplateResult =>
      html`<button class="quiet" @click=${() => call()}>${label}</button>`;
    // A browser has no native menus, and so no File menu either.
    const ofFileMenu = tasks.showMenu.isDesktopOnly
      ? [button('Import', tasks.importFile), button('Export', tasks.exportFile)]
      : [];
    return loaders.open.isDesktopOnly
      ? ofFileMenu
      : [...ofFileMenu, button('Loaders', loaders.open)];
  }

  private renderNotices(): unknown[] {
    const { error, unseen } = this;
    const removed = this.removed.at(-1);
    const bar = (message: TemplateResult, dismiss: () => unknown): TemplateResult =>
      html`<div class="notice">
        ${message}<button class="quiet" @click=${dismiss}>Dismiss</button>
      </div>`;
    const about = (words: string, task: Task, label: string, act: () => unknown): TemplateResult =>
      html`<span class="one-line" role="status">${words} <bdi>“${task.description}”</bdi></span>
        <button @click=${act}>${label}</button>`;
    return [
      error && bar(html`<span class="error" role="alert">${error}</span>`, () => (this.error = '')),
      unseen &&
        bar(
          about('Added, out of view:', unseen, 'Show', () => this.showNewest()),
          () => (this.unseen = undefined),
        ),
      removed &&
        bar(
          about('Deleted', removed, 'Undo', () => this.undo()),
          () => (this.removed = []),
        ),
    ];
  }

  private async pointOut(added: Task): Promise<void> {
    this.unseen = (await this.list.isInSight(added.id)) ? undefined : added;
  }

  private showNewest(): void {
    this.view = { ...ALL_TASKS };
    this.unseen = undefined;
    this.list.focus();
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
      if (!this.succeeded(await tasks.remove({ id: task.id }))) return;
      this.removed = [...this.removed, task];
      this.list.focus(); // The button that had the focus may have gone with its row.
      if (await this.list.isEmpty()) this.form.focus();
    } else {
      const choice = await tasks.showMenu({ isDone: task.completed !== null, at });
      if (choice.ok && choice.value) await this.perform({ action: choice.value, task });
    }
  }

  private async undo(): Promise<void> {
    const task = this.removed.at(-1);
    if (task && this.succeeded(await window.api.tasks.restore({ id: task.id }))) {
      this.removed = this.removed.filter((other) => other !== task);
      await this.list.focusOn(task.id);
    }
  }

  /** Whether Undo means a deleted task. In a field with text in it, it means the typing. */
  private meansTask(): boolean {
    let focused = document.activeElement;
    while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
    const isTyping =
      focused?.matches('textarea, [type=search]') && (focused as HTMLInputElement).value !== '';
    return this.removed.length > 0 && !isTyping && !this.editing;
  }

  private succeeded(result: Result<unknown>): boolean {
    this.error = result.ok ? '' : result.error.message;
    return result.ok;
  }

  private readonly onShortcut = (event: KeyboardEvent): void => {
    if (!(event.ctrlKey || event.metaKey) || event.shiftKey || this.editing) return;
    const key = event.key.toLowerCase(); // With Caps Lock, it is a capital.
    if (key === 'n') this.form.focus();
    else if (key === 'f') this.filters.focus();
    else if (key === 'z' && this.meansTask()) void this.undo();
    else return;
    event.preventDefault();
  };
}
