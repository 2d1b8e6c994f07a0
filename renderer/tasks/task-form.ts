import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { Failure, Result } from '../../shared/errors.ts';
import type { NewTask } from '../../shared/tasks/contract.ts';
import { PRIORITY_NAMES, type Task } from '../../shared/tasks/task.ts';
import { controls } from '../shell/controls.ts';

/** Adds a task, or edits the one it is given. Fires `done` when it has saved or is cancelled. */
@customElement('task-form')
export class TaskForm extends LitElement {
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    controls,
    css`
      form {
        display: flex;
        flex-wrap: wrap;
        align-items: start;
        gap: 8px;
      }
      textarea {
        flex: 100 1 280px;
        height: 34px;
        resize: none;
      }
      .editing textarea {
        flex-basis: 100%;
        height: 96px;
      }
      select,
      input,
      button {
        flex: 1 1 auto;
        height: 34px;
      }
      p {
        margin: 6px 2px 0;
      }
    `,
  ];

  @property({ attribute: false }) task: Task | undefined;
  @state() private failure: Failure | undefined;
  @query('form') private form!: HTMLFormElement;
  @query('textarea') private description!: HTMLTextAreaElement;
  @query('select') private priority!: HTMLSelectElement;
  @query('input') private due!: HTMLInputElement;
  private isSaving = false;

  override render(): TemplateResult {
    const { task, failure } = this;
    return html` <form
        class=${task ? 'editing' : ''}
        novalidate
        @submit=${this.onSubmit}
        @input=${() => (this.failure = undefined)}
      >
        <textarea
          name="description"
          aria-label="Description"
          placeholder="What needs doing?"
          dir="auto"
          aria-describedby="error"
          aria-invalid=${failure?.field === 'description'}
          .value=${task?.description ?? ''}
          @keydown=${this.onKey}
        ></textarea>
        <select name="priority" aria-label="Priority">
          ${Object.entries(PRIORITY_NAMES).map(([value, name]) => html`<option value=${value} ?selected=${Number(value) === (task?.priority ?? 2)}>${name}</option>`)}
        </select>
        <input
          name="due"
          type="date"
          max="9999-12-31"
          aria-label="Due day"
          aria-describedby="error"
          aria-invalid=${failure?.field === 'due'}
          .value=${task?.due ?? ''}
        />
        <button class="primary">${task ? 'Save' : 'Add'}</button>
        <button
          type="button"
          ?hidden=${!task}
          @click=${() => this.dispatchEvent(new Event('done'))}
        >
          Cancel
        </button>
      </form>
      <p id="error" class="error" role="alert" ?hidden=${!failure}>
        ${failure?.message.replace(/^(\w)(\w*):/, (_, initial: string, rest: string) => initial.toUpperCase() + rest)}
      </p>`;
  }

  private readonly onKey = (event: KeyboardEvent): void => {
    // Shift+Enter breaks the line, and an input method uses Enter to confirm a character.
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    this.form.requestSubmit();
  };

  private readonly onSubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (this.isSaving) return;
    this.isSaving = true;
    const submitted = this.description.value;
    const result = await this.save();
    this.isSaving = false;
    this.failure = result.ok ? undefined : result.error;
    if (!result.ok) return (result.error.field === 'due' ? this.due : this.description).focus();

    // Keep whatever has been typed for the next task in the meantime.
    const typed = this.description.value;
    this.form.reset();
    this.description.value = typed.startsWith(submitted) ? typed.slice(submitted.length) : typed;
    this.description.focus();
    this.dispatchEvent(new Event('done'));
  };

  private save(): Promise<Result<Task>> {
    const fields: NewTask = {
      description: this.description.value,
      priority: Number(this.priority.value) as Task['priority'],
      // A half-typed day reads as empty. Send it as the mistake that it is, and not as no day.
      due: this.due.validity.badInput ? 'incomplete' : this.due.value || null,
    };
    const { task } = this;
    if (!task) return window.api.tasks.add(fields);
    // Only what was edited: another window may have changed the rest since.
    const edited = Object.entries(fields).filter(
      ([name, value]) => value !== task[name as keyof NewTask],
    );
    return window.api.tasks.update({ id: task.id, ...Object.fromEntries(edited) });
  }
}
