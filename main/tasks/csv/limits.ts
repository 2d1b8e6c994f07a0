export const MAX_BYTES = 200_000_000;
export const MAX_ROWS = 2_000_000;
/** Room for many extra columns, and soon reached by a quote that is never closed. */
export const MAX_ROW_BYTES = 1_000_000;
export const MAX_COLUMNS = 5000;
