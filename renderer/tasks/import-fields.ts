// The controls of the import dialog. Each shows what the user chose, or else what the preview used.
import { css, html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { type Choices, type Field, FIELD_NAMES, type Preview } from '../../shared/tasks/columns.ts';
import type { ImportTrial } from './import-trial.ts';

export const fieldStyles = css`
  .field {
    display: grid;
    grid-template-columns: 62px minmax(0, 4fr) minmax(0, 5fr);
    align-items: center;
    gap: 8px;
  }
  .field label::first-letter {
    text-transform: uppercase;
  }
  select {
    min-height: 26px;
    padding: 2px 4px;
    text-overflow: ellipsis;
  }
  [role='group'] {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    margin-left: clamp(0px, 100vw - 440px, 70px);
  }
  .tick {
    display: flex;
    align-items: center;
    gap: 5px;
    min-width: 0;
    min-height: 24px;
  }
  .tick input {
    flex: none;
    min-height: 0;
    margin: 0;
    accent-color: var(--accent);
  }
`;

export const renderFields = (trial: ImportTrial, preview: Preview): unknown[] => [
  renderColumn('description', trial, preview),
  renderColumn('completed', trial, preview),
  renderStatuses(trial, preview),
  renderColumn('due', trial, preview),
  renderDateOrder(trial),
  renderColumn('priority', trial, preview),
  renderColumn('type', trial, preview),
  tick('The first row is a task', !(trial.chosen.hasHeader ?? preview.hasHeader), (isTask) =>
    trial.change({ hasHeader: !isTask, doneValues: undefined }),
  ),
];

function renderColumn(field: Field, trial: ImportTrial, preview: Preview): TemplateResult {
  const { headers, places } = preview.layout;
  const label = (place: number): string => headers[place]?.slice(0, 60) || `Column ${place + 1}`;
  const used = places[field];
  const chosen = trial.chosen[field];
  const shown = used.length > 1 ? 'auto' : (used[0] ?? -1) + 1;
  // Several columns may say together what is done. For any other field, they are an open question.
  const several = field === 'completed' ? used.map(label).join(' and ') : 'Choose…';
  const options = [...headers.keys()].map((place): Option => [place + 1, label(place)]);
  if (field !== 'description' || used.length === 0) options.unshift([0, 'None']);
  if (used.length > 1) options.unshift(['auto', several]);
  else if (field === 'completed' && chosen !== undefined) options.unshift(['auto', 'Automatic']);

  function choose(value: string): void {
    const changes: Choices<number> = {
      [field]: value === 'auto' ? undefined : Number(value) || null,
    };
    trial.change(field === 'completed' ? { ...changes, doneValues: undefined } : changes);
  }
  return select({
    name: field,
    label: FIELD_NAMES[field],
    options,
    value: chosen === undefined ? shown : (chosen ?? 0),
    samples: used.flatMap((place) => preview.samples[place] ?? []),
    isInvalid: fieldAtFault(trial) === field,
    choose,
  });
}

function renderStatuses(trial: ImportTrial, { statuses, layout }: Preview): unknown {
  if (statuses.length === 0) return nothing;
  const done =
    trial.chosen.doneValues ?? statuses.filter(({ isDone }) => isDone).map(({ text }) => text);
  // The column is named too, or other values could lead to another.
  const [place = 0, second] = layout.places.completed;
  const column = second === undefined ? { completed: place + 1 } : {};
  return html`<div role="group" aria-label="Statuses that count as done">
    ${statuses.map(({ text, count, isKnown }) =>
      tick(
        html`<bdi class="one-line">${text}</bdi>
          <small class="muted">${count.toLocaleString()}</small>`,
        done.includes(text),
        (isDone) =>
          trial.change({
            ...column,
            doneValues: isDone ? [...done, text] : done.filter((other) => other !== text),
          }),
        isKnown ? '' : 'unknown',
      ),
    )}
  </div>`;
}

function renderDateOrder(trial: ImportTrial): unknown {
  const { dateOrder } = trial.chosen;
  if (!dateOrder && fieldAtFault(trial) !== 'dateOrder') return nothing;
  const orders: Option[] = [
    ['dmy', 'Day first'],
    ['mdy', 'Month first'],
  ];
  return select({
    name: 'dateOrder',
    label: 'dates',
    options: dateOrder ? orders : [['', 'Choose…'], ...orders],
    value: dateOrder ?? '',
    samples: [],
    isInvalid: !dateOrder,
    choose: (value) => trial.change({ dateOrder: value === 'mdy' ? 'mdy' : 'dmy' }),
  });
}

export function fieldAtFault({ problem }: ImportTrial): string | undefined {
  if (problem?.code === 'csv-ambiguous-dates') return 'dateOrder';
  return problem?.code === 'csv-columns' ? problem.field : undefined;
}

type Option = [value: string | number, label: string];

interface Select {
  name: string;
  label: string;
  options: Option[];
  value: Option[0];
  samples: string[];
  isInvalid: boolean;
  choose: (value: string) => void;
}

const select = ({
  name,
  label,
  options,
  value,
  samples,
  isInvalid,
  choose,
}: Select): TemplateResult =>
  html`<div class="field">
    <label for=${name}>${label}</label>
    <select
      id=${name}
      name=${name}
      aria-invalid=${isInvalid}
      aria-describedby="${name}-samples"
      @change=${(event: Event) => choose((event.target as HTMLSelectElement).value)}
    >
      ${options.map(([one, text]) => html`<option value=${one} .selected=${live(one === value)}>${text}</option>`)}
    </select>
    <small id="${name}-samples" class="muted one-line" title=${samples.join('\n')}
      >${samples.join(' · ')}</small
    >
  </div>`;

const tick = (
  label: unknown,
  isChecked: boolean,
  change: (isChecked: boolean) => void,
  name = '',
): TemplateResult =>
  html`<label class="tick"
    ><input
      type="checkbox"
      name=${name}
      .checked=${live(isChecked)}
      @change=${(event: Event) => change((event.target as HTMLInputElement).checked)}
    />${label}</label
  >`;
