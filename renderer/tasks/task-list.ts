import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { TaskAction } from '../../shared/tasks/contract.ts';
import { localDay } from '../../shared/tasks/task.ts';
import { controls } from '../shell/controls.ts';
import { whileConnected } from '../shell/listen.ts';
import { type Layout, layOut, ROW_HEIGHT, scrollToShow } from './scroll-math.ts';
import { TaskPages, type View } from './task-pages.ts';
import type { TaskRow } from './task-row.ts';
import './task-row.ts';

const KEY_ACTIONS: Record<string, TaskAction> = {
  ' ': 'toggle',
  Enter: 'edit',
  F2: 'edit',
  Delete: 'remove',
  Backspace: 'remove',
};

/** Draws only the rows in sight, and fetches them as they are needed. */
@customElement('task-list')
export class TaskList extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: flex;
        flex-direction: column;
        min-height: 110px;
      }
      [role='grid'] {
        flex: 1 1 0;
        overflow: hidden auto;
        overflow-anchor: none;
        border: 1px solid var(--border);
        border-radius: 9px;
        background: var(--surface);
      }
      [role='grid']:focus-visible {
        outline: none;
        border-color: var(--accent);
      }
      .stand-in {
        overflow: clip;
      }
      task-row:hover,
      :focus-within .active {
        background: var(--hover);
      }
      :focus-visible .active {
        box-shadow: inset 3px 0 var(--accent);
      }
      .empty {
        position: absolute;
        inset: 0 16px 30px;
        display: grid;
        place-content: center;
        text-align: center;
        pointer-events: none;
      }
      h2 {
        margin: 0 0 4px;
        font-size: 16px;
      }
      .summary {
        display: flex;
        justify-content: space-between;
        gap: 16px;
        padding: 6px 2px 0;
        font-size: 12px;
      }
      @media (max-width: 600px) {
        .keys {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) view!: View;
  @state() private active = 0;
  @state() private scrolled = 0;
  @state() private viewHeight = innerHeight;
  @state() private today = localDay();
  @query('[role=grid]') private grid!: HTMLElement;
  @query('.active') private activeRow!: TaskRow | null;
  /** Set once the person has picked a row. Its id is unknown until that row has loaded. */
  private chosen: { id?: string } | undefined;
  private readonly pages = new TaskPages(this);

  constructor() {
    super();
    whileConnected(this, () => window.api.tasks.onChanged(() => this.pages.refresh()));
    whileConnected(this, () => {
      const resizing = new ResizeObserver(() => (this.viewHeight = this.grid.clientHeight));
      resizing.observe(this);
      const clock = setInterval(() => (this.today = localDay()), 60_000);
      return () => {
        resizing.disconnect();
        clearInterval(clock);
      };
    });
  }

  private get layout(): Layout {
    return layOut(this.pages.total ?? 0, this.scrolled, this.viewHeight);
  }

  override willUpdate(changed: PropertyValues): void {
    if (this.hasUpdated && changed.has('view')) {
      this.grid.scrollTop = this.scrolled = this.active = 0;
      this.chosen = undefined;
    }
    if (changed.get('today')) this.pages.refresh(); // At midnight, tasks become overdue.
    this.followChosenTask();
    const { first, end } = this.layout;
    this.pages.want(this.view, first, end);
  }

  override render(): TemplateResult {
    const { total, error } = this.pages;
    const { height, first, end, top } = this.layout;
    const indexes = Array.from({ length: end - first }, (_, index) => first + index);
    return html` <div
        role="grid"
        tabindex="0"
        aria-label="Tasks"
        aria-rowcount=${total ?? -1}
        aria-activedescendant=${indexes.includes(this.active) ? `row-${this.active}` : nothing}
        @scroll=${() => (this.scrolled = this.grid.scrollTop)}
        @focusin=${() => this.choose(this.active)}
        @wheel=${this.onWheel}
        @keydown=${this.onKey}
        @contextmenu=${this.onContextMenu}
      >
        <div class="stand-in" .style=${`height: ${height}px`}>
          <div .style=${`padding-top: ${Math.max(top, 0)}px; margin-top: ${Math.min(top, 0)}px`}>
            ${repeat(
              indexes,
              (index) => index,
              (index) => this.renderRow(index),
            )}
          </div>
        </div>
      </div>
      ${total === 0 ? this.renderEmpty() : nothing}
      <div class="summary muted">
        <span role="status" class=${error && 'error'}
          >${error || (total === undefined ? 'Loading…' : `${total.toLocaleString()} ${total === 1 ? 'task' : 'tasks'}`)}</span
        >
        <span class="keys" ?hidden=${!total}
          >↑↓ move · Space complete · Enter edit · Del delete</span
        >
      </div>`;
  }

  override focus(): void {
    this.grid.focus();
  }

  async focusOn(id: string): Promise<void> {
    await this.pages.settled();
    this.focus();
    this.moveTo(this.pages.indexOf(id) ?? this.active);
  }

  async isInSight(id: string): Promise<boolean> {
    await this.pages.settled();
    const top = (this.pages.indexOf(id) ?? -1) * ROW_HEIGHT - this.scrolled * this.layout.scale;
    return top > -ROW_HEIGHT / 2 && top < this.viewHeight - ROW_HEIGHT / 2;
  }

  async isEmpty(): Promise<boolean> {
    await this.pages.settled();
    return this.pages.total === 0;
  }

  private moveTo(index: number): void {
    this.choose(index);
    this.grid.scrollTop = scrollToShow(
      index,
      this.grid.scrollTop,
      this.viewHeight,
      this.layout.scale,
    );
    this.scrolled = this.grid.scrollTop;
  }

  private choose(index: number): void {
    this.active = index;
    this.chosen = { id: this.pages.at(index)?.id };
  }

  /** Rows shift as tasks come and go, and the next key must still act on the task that was picked. */
  private followChosenTask(): void {
    const { pages, chosen } = this;
    this.active = pages.indexOf(chosen?.id) ?? this.active;
    if (pages.total) this.active = Math.min(this.active, pages.total - 1);
    if (chosen) chosen.id = pages.at(this.active)?.id ?? chosen.id;
  }

  private renderRow(index: number): TemplateResult {
    return html`<task-row
      role="row"
      id="row-${index}"
      aria-rowindex=${index + 1}
      class=${index === this.active ? 'active' : ''}
      .task=${this.pages.at(index)}
      .today=${this.today}
      @pointerdown=${() => this.choose(index)}
    ></task-row>`;
  }

  private renderEmpty(): TemplateResult {
    const isFiltered = this.view.search.trim() !== '' || this.view.status !== 'all';
    return html`<div class="empty">
      <h2>${isFiltered ? 'No matching tasks' : 'No tasks yet'}</h2>
      <span class="muted"
        >${isFiltered ? 'Try another search or filter.' : 'Add one above, or choose File › Import CSV.'}</span
      >
    </div>`;
  }

  /** Where scrolling is scaled, one notch of the wheel would otherwise leap over rows. */
  private readonly onWheel = (event: WheelEvent): void => {
    const { scale } = this.layout;
    if (scale === 1 || event.ctrlKey) return;
    event.preventDefault();
    this.grid.scrollTop += Math.sign(event.deltaY) * Math.ceil(Math.abs(event.deltaY) / scale);
  };

  private readonly onContextMenu = (event: MouseEvent): void => {
    const row = this.activeRow;
    const isClick = event.button === 2;
    if (!row || (isClick && event.target === this.grid)) return; // There, it is below the rows.
    const { left, bottom } = row.getBoundingClientRect();
    row.act('menu', isClick ? undefined : { x: left + ROW_HEIGHT, y: bottom });
  };

  private readonly onKey = (event: KeyboardEvent): void => {
    const last = (this.pages.total ?? 0) - 1;
    const page = Math.floor(this.viewHeight / ROW_HEIGHT);
    const moves: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -last,
      End: last,
    };
    const move = moves[event.key];
    const action = KEY_ACTIONS[event.key];
    if (move === undefined && !action) return;
    event.preventDefault();
    this.grid.focus();
    if (action && !event.repeat) this.activeRow?.act(action);
    this.moveTo(Math.max(Math.min(this.active + (move ?? 0), last), 0));
  };
}
