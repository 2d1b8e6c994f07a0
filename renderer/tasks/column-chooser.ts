import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import {
  type ColumnQuestion,
  type Field,
  FIELD_NAMES,
  FIELDS,
} from '../../shared/tasks/columns.ts';
import { controls } from '../shell/controls.ts';
import { whileConnected } from '../shell/listen.ts';
import { dialog } from './notice.ts';

/** Asks which columns of a CSV file to use, when its headers do not say. */
@customElement('column-chooser')
export class ColumnChooser extends LitElement {
  static override styles = [
    controls,
    dialog,
    css`
      :host {
        display: contents;
      }
      p {
        margin: 0 0 12px;
        overflow-wrap: anywhere;
      }
      .field {
        display: grid;
        grid-template-columns: 80px 1fr;
        align-items: center;
        margin-bottom: 6px;
      }
      .field span::first-letter {
        text-transform: uppercase;
      }
      footer {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 8px;
        margin-top: 12px;
      }
      footer label {
        display: flex;
        flex: 1 0 auto;
        align-items: center;
        gap: 6px;
      }
    `,
  ];

  @state() private question: ColumnQuestion | undefined;
  @query('dialog') private dialog!: HTMLDialogElement | null;

  constructor() {
    super();
    whileConnected(this, () =>
      window.api.tasks.onColumnQuestion((question) => (this.question = question)),
    );
  }

  override updated(): void {
    if (this.dialog?.open !== false) return;
    this.dialog.showModal();
    this.dialog.querySelector<HTMLElement>(`[name="${this.question?.field}"]`)?.focus();
  }

  override render(): TemplateResult | typeof nothing {
    const { question } = this;
    if (!question) return nothing;
    return html`<dialog aria-labelledby="title" @close=${this.onClose}>
      <form method="dialog">
        <h2 id="title">Which columns should be imported?</h2>
        <p>${question.message}</p>
        ${FIELDS.map((field) => this.renderField(field, question))}
        <footer>
          <label
            ><input
              type="checkbox"
              name="noHeader"
              ?checked=${question.choices.hasHeader === false}
            />The first row is a task</label
          >
          <button class="primary" value="import">Import</button>
          <button formnovalidate>Cancel</button>
        </footer>
      </form>
    </dialog>`;
  }

  private renderField(
    field: Field,
    { layout: { headers, places }, field: asked }: ColumnQuestion,
  ): TemplateResult {
    const label = (place: number): string => headers[place]?.slice(0, 60) || `Column ${place + 1}`;
    const isSettled = field !== asked && (places[field].length < 2 || field === 'completed');
    // Nothing is chosen for the user: an open question starts with no answer.
    const first = isSettled
      ? html`<option value="keep">${places[field].map(label).join(' and ') || 'None'}</option>`
      : html`<option value="">Choose…</option>`;
    const isOffered = (place: number): boolean =>
      !isSettled || String(places[field]) !== String(place);
    const mayGo = field !== 'description' && (!isSettled || places[field].length > 0);
    return html`<label class="field">
      <span>${FIELD_NAMES[field]}</span>
      <select name=${field} required>
        ${first} ${mayGo ? html`<option value="none">Leave out</option>` : nothing}
        ${[...headers.keys()].filter(isOffered).map((place) => html`<option value=${place + 1}>${label(place)}</option>`)}
      </select>
    </label>`;
  }

  private readonly onClose = (): void => {
    const form = new FormData(this.dialog?.querySelector('form') ?? undefined);
    const changed = FIELDS.filter((field) => form.get(field) !== 'keep').map((field) => [
      field,
      Number(form.get(field)) || null,
    ]);
    const choices = {
      ...this.question?.choices,
      ...(Object.fromEntries(changed) as object),
      hasHeader: !form.has('noHeader'),
    };
    void window.api.tasks.chooseColumns(
      this.dialog?.returnValue === 'import' ? (choices as { hasHeader: boolean }) : null,
    );
    this.question = undefined;
  };
}
