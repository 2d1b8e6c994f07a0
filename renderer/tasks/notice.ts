import { css } from 'lit';

/** A bar below the list, with a message and its buttons. */
export const notice = css`
  .notice {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 8px;
    padding: 6px 6px 6px 14px;
    border: 1px solid var(--border);
    border-radius: 9px;
    background: var(--surface);
  }
  .notice span {
    flex: 1 1 140px;
    overflow-wrap: anywhere;
  }
`;

export const dialog = css`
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
`;
