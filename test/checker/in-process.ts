// Runs the checks of electron-esm-check in this process, on an app that is given as its files.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { electronOf } from '../../scripts/checker/packagers/electron-version.ts';
import { findSubject } from '../../scripts/checker/subject.ts';
import { checkApp } from '../../scripts/checker/engine/check-app.ts';
import { wordsOf } from '../../scripts/diagnostics/format.ts';
import { tempFolder, writeAll } from '../helpers/folders.ts';

export const manifest = (more = {}) => JSON.stringify({ type: 'module', main: 'main.js', ...more });
export const COMMONJS = { 'package.json': manifest({ type: undefined }) };
export const appOf = (files) => writeAll(tempFolder(), { 'package.json': manifest(), ...files });

/** With a version of null, it is the one that the app names. */
export function checked(files, version: string | null = '41') {
  const subject = findSubject(appOf(files));
  const outcome = checkApp({ ...subject, ...(version && electronOf(version)) });
  const found = outcome.diagnostics.map(
    ({ severity, rule, at }) => `${severity} ${rule} ${at.file}`,
  );
  const said = outcome.diagnostics
    .map(wordsOf)
    .map(({ message, fix }) => `${message} ${fix}`)
    .join('\n');
  return { ...outcome, found: found.sort(), said };
}

/** Each row is the findings, the files and the version. */
export function testFindings(rows) {
  for (const [name, [findings, files, version]] of Object.entries(rows)) {
    const expected = [findings].flat().sort();
    test(`${name}: ${expected.join(', ') || 'no finding'}`, () =>
      assert.deepEqual(checked(files, version).found, expected));
  }
}
