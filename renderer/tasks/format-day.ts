let dayFormat: Intl.DateTimeFormat | undefined;

/** A due day has no zone. Parsed and printed as UTC, it cannot slip into the day before. */
export const formatDay = (day: string): string =>
  (dayFormat ??= new Intl.DateTimeFormat(undefined, {
    dateStyle: 'medium',
    timeZone: 'UTC',
  })).format(new Date(day));
