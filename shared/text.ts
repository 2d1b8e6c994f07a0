import * as v from 'valibot';

/** Text that SQLite stores exactly: the connection refuses a NUL and a lone surrogate, and this names the field. */
export function storableText(maxCharacters: number): v.GenericSchema<string> {
  // `length` counts an emoji twice, so between one and two times the limit it takes a real count.
  const fits = (text: string): boolean =>
    text.length <= maxCharacters ||
    (text.length <= 2 * maxCharacters && Array.from(text).length <= maxCharacters);
  return v.pipe(
    v.string('must be text'),
    v.check(fits, `must have at most ${maxCharacters} characters`),
    v.check((text) => !text.includes('\0'), 'must not contain a NUL character'),
    v.check((text) => !/\p{Surrogate}/u.test(text), 'must not contain a lone surrogate'),
  );
}
