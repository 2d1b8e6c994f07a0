import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import type { Failure } from '../../shared/errors.ts';
import { PRIORITY_NAMES, type Task } from '../../shared/tasks/task.ts';
import { controls } from '../shell/controls.ts';

type Fields = Pick<Task, 'description' | 'priority' | 'due'>;

const MAX_ROWS = 6;
const INCOMPLETE_DAY: Failure = {
  code: 'invalid-input',
  field: 'due',
  message: 'The due day is incomplete. Fill in its day, month and year, or clear all three.',
};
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
  private savesUnderWay = 0;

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
    // A second Enter, with nothing new to save.
    if (this.savesUnderWay > 0 && (this.task || !this.description.value)) return;
    const fields = this.readFields();
    if (!fields) return this.fail(INCOMPLETE_DAY);
    this.failure = undefined;
    this.savesUnderWay++;
    await (this.task ? this.edit(this.task, fields) : this.add(fields));
    this.savesUnderWay--;
  };

  /** Undefined if the due day is incomplete. */
  private readFields(): Fields | undefined {
    const { value, validity } = this.due;
    // The field takes a year of two digits for the first century.
    const due = value === this.task?.due ? value : value.replace(/^00/, '20');
    // A half-typed day reads as empty.
    if (validity.badInput || (due !== this.task?.due && due.startsWith('0'))) return undefined;
    const priority = Number(this.priority.value) as Task['priority'];
    return { description: this.description.value, priority, due: due || null };
  }

  /** The form is emptied at once, so that the next task can be typed while this one is saved. */
  private async add(fields: Fields): Promise<void> {
    const { splits } = this;
    const texts = splits ? linesOf(fields.description) : [fields.description];
    this.form.reset();
    [this.typed, this.splits] = ['', undefined];
    this.description.focus();
    let added: Task | undefined;
    for (const [index, description] of texts.entries()) {
      const result = await window.api.tasks.add({ ...fields, description });
      if (!result.ok) {
        this.putBack({ ...fields, description: texts.slice(index).join('\n') }, splits);
        return this.fail(result.error);
      }
      added = result.value;
    }
    this.dispatchEvent(new CustomEvent('added', { detail: added }));
    this.dispatchEvent(new Event('done'));
  }

  /** Above whatever has been typed since, which stays a task of its own. */
  private putBack({ description, priority, due }: Fields, splits: boolean | undefined): void {
    const parts = [description, this.description.value].filter(Boolean);
    this.typed = this.description.value = parts.join('\n');
    this.splits = parts.length > 1 || splits;
    this.priority.value = String(priority);
    this.due.value = due ?? '';
  }

  private async edit(task: Task, fields: Fields): Promise<void> {
    // Only what was edited: another window may have changed the rest since.
    const edited = Object.entries(fields).filter(
      ([name, value]) => value !== task[name as keyof Fields],
    );
    const result = await window.api.tasks.update({ id: task.id, ...Object.fromEntries(edited) });
    if (result.ok) this.dispatchEvent(new Event('done'));
    else this.fail(result.error);
  }

  private fail(failure: Failure): void {
    this.failure = failure;
    (failure.field === 'due' ? this.due : this.description).focus();
  }
}
