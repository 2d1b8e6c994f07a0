// FTS5 indexes words. It drops symbols, and cannot split scripts that are written without spaces.
const HAS_WORD = /[\p{L}\p{N}]/u;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
// Unlike punctuation, these are part of what is meant: C++, C#, €5.
const SYMBOLS = /[\p{Sc}\p{So}+#%@]+/gu;
const MAX_TERMS = 32;

/** Splits what was typed into an FTS5 query, and the terms to be found by plain comparison. */
export function parseSearch(search: string): { match: string; substrings: string[] } {
  const terms = [...new Set(search.split(/\s+/).filter(Boolean))].slice(0, MAX_TERMS);
  const isIndexed = (term: string): boolean => HAS_WORD.test(term) && !UNSPACED.test(term);
  // In quotes, AND, NEAR, * and the like are text. The star after them asks for prefixes.
  const phrases = terms.filter(isIndexed).map((term) => `"${term.replaceAll('"', '""')}"*`);
  const substrings = terms.flatMap((term) =>
    isIndexed(term) ? (term.match(SYMBOLS) ?? []) : [term],
  );
  return { match: phrases.join(' '), substrings: substrings.slice(0, MAX_TERMS) };
}
