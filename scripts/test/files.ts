// Which of a project's files are tests, and what they need.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { reachable } from '../lib/graph.ts';
import { memoize } from '../lib/memoize.ts';
import { isFile, isOfPackage, isWithin, SCRIPT, withoutExtension } from '../lib/paths.ts';
import { INSTALLED_OR_MADE, readManifest, SOURCE_FOLDERS } from '../lib/project.ts';
import { vitestConfig } from '../lib/vitest-config.ts';
import { WEB_HANDLERS_FILE } from '../lib/web.ts';

const TEST = /\.(test|spec)\.[cm]?[jt]sx?$/;
const LIKE_A_TEST = /(^|\/)__tests__\/|[._-](test|spec)s?\.\w+$|(^|\/)test[_-][^/]+$/;
const IMPORTS_NODE_TEST = /\bimport (?!type )[^;]*["']node:test["']|require\(["']node:test["']\)/m;
const IMPORTS_OTHER_RUNNER = /["'](vitest|@jest\/globals|@playwright\/test|bun:test|mocha|ava)["']/;
/** vitest.config.ts of the feature component-tests goes by the same. */
const IMPORTS_VITEST = /^(import |\}).*from ["']vitest["']/m;
const DECLARES_TESTS = /^(describe|it|test)(\.\w+)*\(/m;

const textOf = memoize((file) => readFileSync(file, 'utf8'));

export const isProof = (file: string): boolean => file.endsWith('.proof.ts');

/** The folders whose tests are run. */
const FOLDERS = ['test', 'tests', ...SOURCE_FOLDERS, ...(isFile(WEB_HANDLERS_FILE) ? ['web'] : [])];
/** create/ and features/ have tests that a project is yet to get. */
const NOT_SEARCHED = [...INSTALLED_OR_MADE, 'create', 'features', 'renderer/public'];

/** With words, only the files that have one of them in their path. Each notice names what is not run. */
export function findTests(words: string[]): Record<'tests' | 'forVitest' | 'notices', string[]> {
  const scripts = scriptsIn('.');
  const wanted = scripts.filter((file) => words.length === 0 || hasAnyOf(words, file));
  const imported = new Set(
    scripts.filter((file) => TEST.test(file) || isProof(file)).flatMap(filesOf),
  );
  const candidates = wanted.filter(
    (file) => TEST.test(file) || (!imported.has(file) && looksLikeTest(file)),
  );
  const notices = candidates.flatMap((file) => whyNotRun(file) ?? []);

  const proofs = wanted.filter((file) => isProof(file) && file.startsWith('test/'));
  const proofWords = words.filter((word) => word.includes('proof'));
  if (words.length === 0 && proofs.length > 0)
    notices.push(`*.proof.ts (${proofs.length}), which \`npm test -- proof\` runs.`);
  const toRun = candidates.filter((file) => !whyNotRun(file));
  const tests = [
    ...toRun.filter((file) => !isForVitest(file)),
    ...proofs.filter((file) => hasAnyOf(proofWords, file)),
  ];
  return { tests, forVitest: toRun.filter(isForVitest), notices };
}

const hasAnyOf = (words: string[], file: string): boolean =>
  words.some((word) => file.includes(word));

const scriptsIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = posix.join(folder, entry.name);
      if (entry.name.startsWith('.') || isOfPackage(path) || NOT_SEARCHED.includes(path)) return [];
      return entry.isDirectory() ? scriptsIn(path) : SCRIPT.test(path) && isFile(path) ? path : [];
    })
    .sort();

function whyNotRun(file: string): string | undefined {
  if (!TEST.test(file))
    return `${file} looks like a test. End its name in .test.ts, .test.tsx or .test.js.`;
  if (isForVitest(file) && !hasVitest())
    return `${file} is for Vitest. Run \`npm run add -- component-tests\`.`;
  if (!isForVitest(file) && !isForNode(file))
    return `${file} is for another test runner. Import \`test\` from node:test${hasVitest() ? ' or vitest' : ''}.`;
  const isInPlace = FOLDERS.some((folder) => isWithin(file, folder));
  return isInPlace ? undefined : `${file} lies outside test/ and the app's source. Move it there.`;
}

const isForVitest = (file: string): boolean =>
  IMPORTS_VITEST.test(textOf(file)) && !IMPORTS_NODE_TEST.test(textOf(file));

const hasVitest = (): boolean => Boolean(vitestConfig() && readManifest().devDependencies?.vitest);

/** One that takes `describe` or `test` from the globals is for Jest, Mocha or Vitest. */
function isForNode(file: string): boolean {
  const text = textOf(file);
  if (/^test\/.*\.test\.ts$/.test(file) || IMPORTS_NODE_TEST.test(text)) return true;
  const usesGlobals =
    DECLARES_TESTS.test(text) && !/\bimport [^;]*\b(describe|it|test)\b[^;]* from /m.test(text);
  return !IMPORTS_OTHER_RUNNER.test(text) && !usesGlobals;
}

function looksLikeTest(file: string): boolean {
  if (LIKE_A_TEST.test(file))
    return DECLARES_TESTS.test(textOf(file)) || /\b(assert|expect)\b/.test(textOf(file));
  return /^tests?\//.test(file) && DECLARES_TESTS.test(textOf(file));
}

/** Helpers that start nothing, whether they are source or come from the tooling's package. */
const PLAIN_HELPER = /^test\/helpers\/(folders|server|services|wait)\.ts$/;
const MAY_NEED_ELECTRON =
  /TEST_ELECTRON|playwright|helpers\/(app|packaged|processes)|electron-esm-tools|["'`/](out|scripts)["'`/]|^import (?!type )[^;]*["']electron["']/m;

/** Or the build. It errs towards yes. */
export const needsElectron = memoize((test) =>
  filesOf(test).some((file) => !PLAIN_HELPER.test(file) && MAY_NEED_ELECTRON.test(textOf(file))),
);

/** A test, and the helpers that it imports. The app's own modules are not among them. */
const filesOf = (test: string): string[] => [...reachable([test], helpersImportedBy)];

const helpersImportedBy = memoize((file): string[] =>
  [...textOf(file).matchAll(/\b(?:from|import)\s*\(?["'](\.[^"']+)["']/g)].flatMap(
    ([, specifier = '']) => {
      const path = posix.join(posix.dirname(file), specifier);
      const stems = [path, withoutExtension(path), `${path}/index`];
      const found = [path, ...stems.flatMap((stem) => [`${stem}.ts`, `${stem}.tsx`])].find(isFile);
      return found && /^tests?\/|\/__tests__\//.test(found) && SCRIPT.test(found) ? [found] : [];
    },
  ),
);
