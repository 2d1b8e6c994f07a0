import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { Failure, Result } from '../../shared/errors.ts';
import type { NewTask } from '../../shared/tasks/contract.ts';
import { PRIORITY_NAMES, type Task } from '../../shared/tasks/task.ts';
import { controls } from '../shell/controls.ts';

const MAX_ROWS = 6;
const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

/** Adds tasks, and fires `added`; or edits the one it is given. Fires `done` when it has saved or is cancelled. */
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
        max-height: 25vh;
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
      label {
        display: flex;
        align-items: center;
        gap: 6px;
        margin: 4px 2px 0;
      }
      label input {
        flex: none;
        height: auto;
        min-height: 0;
      }
      p {
        margin: 6px 2px 0;
      }
    `,
  ];

  @property({ attribute: false }) task: Task | undefined;
  @state() private failure: Failure | undefined;
  @state() private typed = '';
  /** Whether each line becomes a task. Undefined until lines are pasted: typed ones are one task. */
  @state() private splits: boolean | undefined;
  @query('form') private form!: HTMLFormElement;
  @query('textarea') private description!: HTMLTextAreaElement;
  @query('select') private priority!: HTMLSelectElement;
  @query('[name=due]') private due!: HTMLInputElement;
  private isSaving = false;

  override render(): TemplateResult {
    const { task, failure } = this;
    const count = linesOf(this.typed).length;
    return html` <form
        class=${task ? 'editing' : ''}
        novalidate
        @submit=${this.onSubmit}
        @input=${this.onInput}
      >
        <textarea
          name="description"
          aria-label="Description"
          placeholder="What needs doing?"
          dir="auto"
          rows=${Math.min(this.typed.split('\n').length, MAX_ROWS)}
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
        <button class="primary">
          ${task ? 'Save' : this.splits && count > 1 ? `Add ${count} tasks` : 'Add'}
        </button>
        <button
          type="button"
          ?hidden=${!task}
          @click=${() => this.dispatchEvent(new Event('done'))}
        >
          Cancel
        </button>
      </form>
      ${
        this.splits === undefined || count < 2
          ? nothing
          : html`<label class="muted"
              ><input
                type="checkbox"
                .checked=${this.splits}
                @change=${() => (this.splits = !this.splits)}
              />One task for each line</label
            >`
      }
      <p id="error" class="error" role="alert" ?hidden=${!failure}>
        ${failure?.message.replace(/^(\w)(\w*):/, (_, initial: string, rest: string) => initial.toUpperCase() + rest)}
      </p>`;
  }

  private readonly onInput = ({ inputType }: InputEvent): void => {
    const before = linesOf(this.typed).length;
    this.failure = undefined;
    this.typed = this.description.value;
    const count = linesOf(this.typed).length;
    if (count < 2) this.splits = undefined;
    else if (!this.task && count > Math.max(before, 1) && /^insertFrom(Paste|Drop)/.test(inputType))
      this.splits ??= true;
  };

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
    const left = this.splits ? linesOf(submitted) : [submitted];
    const total = left.length;
    let result;
    do result = await this.save(left[0] ?? '');
    while (result.ok && left.shift() && left.length > 0);
    this.isSaving = false;
    this.failure = result.ok ? undefined : result.error;
    if (!result.ok) {
      if (left.length < total) this.typed = this.description.value = left.join('\n');
      return (result.error.field === 'due' ? this.due : this.description).focus();
    }

    // Keep whatever has been typed for the next task in the meantime.
    const typed = this.description.value;
    this.form.reset();
    this.typed = this.description.value = typed.startsWith(submitted)
      ? typed.slice(submitted.length)
      : typed;
    this.splits = undefined;
    this.description.focus();
    if (!this.task) this.dispatchEvent(new CustomEvent('added', { detail: result.value }));
    this.dispatchEvent(new Event('done'));
  };

  private async save(description: string): Promise<Result<Task>> {
    const { task } = this;
    const { value, validity } = this.due;
    // The field takes a year of two digits for the first century.
    const due = value === task?.due ? value : value.replace(/^00/, '20');
    // A half-typed day reads as empty.
    if (validity.badInput || (due !== task?.due && due.startsWith('0'))) {
      const message =
        'The due day is incomplete. Fill in its day, month and year, or clear all three.';
      return { ok: false, error: { code: 'invalid-input', field: 'due', message } };
    }
    const fields: NewTask = {
      description,
      priority: Number(this.priority.value) as Task['priority'],
      due: due || null,
    };
    if (!task) return window.api.tasks.add(fields);
    // Only what was edited: another window may have changed the rest since.
    const edited = Object.entries(fields).filter(
      ([name, value]) => value !== task[name as keyof NewTask],
    );
    return window.api.tasks.update({ id: task.id, ...Object.fromEntries(edited) });
  }
}
