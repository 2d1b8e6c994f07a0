import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import {
  aboutLongRow,
  type Choices,
  type ColumnQuestion,
  FIELD_NAMES,
  FIELDS,
  type Preview,
} from '../../shared/tasks/columns.ts';
import { PRIORITY_NAMES, type Task } from '../../shared/tasks/task.ts';
import { controls } from '../shell/controls.ts';
import { whileConnected } from '../shell/listen.ts';
import { formatDay } from './format-day.ts';
import { fieldAtFault, fieldStyles, renderFields } from './import-fields.ts';
import { ImportTrial } from './import-trial.ts';
import { dialog } from './notice.ts';

/** Shows what the import of a CSV file would give, and lets the user change how it is read. */
@customElement('column-chooser')
export class ColumnChooser extends LitElement {
  static override styles = [
    controls,
    dialog,
    fieldStyles,
    css`
      :host {
        display: contents;
      }
      dialog {
        max-width: calc(100% - 8px);
        max-height: none;
        /* From the top, so that no field moves as the preview grows and shrinks. */
        margin-top: var(--margin);
        --margin: clamp(4px, 25vh - 100px, 80px);
        padding: 0;
      }
      /* The fields scroll, so that the outcome of a change is always in sight. */
      form {
        display: flex;
        flex-direction: column;
        gap: clamp(4px, 1.2vh, 12px);
        max-height: calc(100vh - var(--margin) - 6px);
        padding: clamp(8px, 2vh, 16px) clamp(10px, 2vw, 16px);
        font-size: 13px;
      }
      h2,
      p,
      ul {
        flex: none;
        margin: 0;
        padding: 0;
      }
      p {
        max-height: 20vh;
        overflow: auto;
        overflow-wrap: anywhere;
      }
      p:empty,
      ul:not(:has(li)) {
        display: none;
      }
      .fields {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: clamp(2px, 0.8vh, 6px);
        margin: -3px;
        padding: 3px;
        overflow: auto;
      }
      ul {
        padding: 3px 8px;
        border: 1px solid var(--border);
        border-radius: 7px;
        background: var(--surface);
      }
      li,
      footer {
        display: flex;
        align-items: center;
        gap: 8px;
      }
      li bdi,
      footer span {
        flex: 1;
      }
      li small {
        flex: none;
      }
      .done {
        color: var(--good);
      }
      .one-line {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      button[aria-disabled='true'] {
        opacity: 0.5;
      }
      @media (max-height: 520px) {
        li:nth-child(n + 4) {
          display: none;
        }
      }
    `,
  ];

  @state() private question: ColumnQuestion | undefined;
  @query('dialog') private dialog!: HTMLDialogElement | null;
  private trial = new ImportTrial(this);
  private hasFocused = false;

  constructor() {
    super();
    whileConnected(this, () =>
      window.api.tasks.onColumnQuestion((question) => this.open(question)),
    );
  }

  override updated(): void {
    if (this.dialog?.open === false) this.dialog.showModal();
    if (this.hasFocused || !this.dialog || !this.trial.preview) return;
    this.hasFocused = true;
    this.focusOnDoubt();
  }

  override render(): unknown {
    const { question, trial } = this;
    if (!question) return nothing;
    const { preview, problem } = trial;
    const content = html`<dialog aria-labelledby="title" @cancel=${() => this.answer(null)}>
      <form @submit=${this.onSubmit} @keydown=${submitOnEnter}>
        <h2 id="title" class="one-line">Import <bdi>${question.file}</bdi></h2>
        <div class="fields">${preview ? renderFields(trial, preview) : nothing}</div>
        <p role="alert" class=${problem ? 'error' : ''}>
          ${question.hasChanged ? 'The file has changed. ' : ''}${noteOn(trial)}
        </p>
        <ul aria-label="The first tasks">
          ${problem ? nothing : preview?.tasks.map(renderTask)}
        </ul>
        <footer>
          <span role="status" aria-busy=${trial.isBusy}>${problem ? '' : totalsOf(preview)}</span>
          <button class="primary" aria-disabled=${Boolean(problem)}>Import</button>
          <button type="button" @click=${() => this.answer(null)}>Cancel</button>
        </footer>
      </form>
    </dialog>`;
    return keyed(question, content);
  }

  private open(question: ColumnQuestion): void {
    this.question = question;
    this.hasFocused = false;
    this.trial = new ImportTrial(this);
    this.trial.change(question.choices as Choices<number>);
  }

  private focusOnDoubt(): void {
    const names = [fieldAtFault(this.trial), 'unknown', 'description'];
    const fields = names.map((name) => this.dialog?.querySelector<HTMLElement>(`[name="${name}"]`));
    fields.find(Boolean)?.focus();
  }

  private answer(choices: Choices<number> | null): void {
    this.trial.stop();
    this.dialog?.close(); // This gives the focus back.
    this.question = undefined;
    void window.api.tasks.chooseColumns(choices);
  }

  private readonly onSubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (!this.trial.preview) return; // Nothing has been shown yet.
    const choices = await this.trial.outcome();
    if (choices) this.answer(choices);
    else if (this.trial.problem) this.focusOnDoubt();
  };
}

/** On a select, Enter would only open its list, as Space does. */
function submitOnEnter(event: KeyboardEvent): void {
  if (event.key !== 'Enter' || !(event.target instanceof HTMLSelectElement)) return;
  event.preventDefault();
  event.target.form?.requestSubmit();
}

/** What stands in the way, or else what the preview has assumed and the user has not yet said. */
function noteOn({ preview, chosen, problem }: ImportTrial): string {
  if (problem?.code === 'csv-columns' && problem.field !== 'description')
    return `${problem.message} Choose another column, or None.`;
  if (problem) return problem.message;
  if (!preview) return '';
  const { choices, statuses, layout, longRow } = preview;
  const guessed = FIELDS.filter((field) => choices[field] !== chosen[field]);
  const notes = [
    !chosen.doneValues &&
      statuses.some(({ isKnown }) => !isKnown) &&
      'Tick each status that means done.',
    guessed.length > 0 &&
      `Check the guess for ${guessed.map((field) => FIELD_NAMES[field]).join(' and ')}.`,
    layout.places.completed.length === 0 && 'With no column for done, all will be open.',
    longRow && aboutLongRow(longRow),
  ];
  return notes.filter(Boolean).join(' ');
}

function totalsOf(preview: Preview | undefined): string {
  if (!preview) return 'Reading…';
  const { total, done, passedOver, isFinal } = preview;
  const tasks = `${total.toLocaleString()} ${total === 1 ? 'task' : 'tasks'}`;
  if (!isFinal) return `Checking… ${tasks}`;
  const others = passedOver ? `, ${passedOver.toLocaleString()} passed over` : '';
  return `${tasks}, ${done.toLocaleString()} done${others}`;
}

const renderTask = ({ description, priority, due, completed }: Task): TemplateResult =>
  html`<li>
    <bdi class="one-line">${description}</bdi>
    ${priority === 2 ? nothing : html`<small>${PRIORITY_NAMES[priority]}</small>`}
    ${due ? html`<small>${formatDay(due)}</small>` : nothing}
    <small class=${completed ? 'done' : 'muted'}>${completed ? 'Done' : 'Open'}</small>
  </li>`;
