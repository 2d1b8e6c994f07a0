// A spreadsheet runs a cell that starts with = + - or @; an apostrophe in front keeps it text.
// Text that already starts that way gets one more, so that taking one off always restores it.
const FORMULA = /^'*\s*[=+\-@]|^'*[\t\r]/;

export const escapeFormula = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export const unescapeFormula = (text: string): string =>
  text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
