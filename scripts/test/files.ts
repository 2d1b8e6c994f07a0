// Which of a project's files are tests, and what they need.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { reachable } from '../lib/graph.ts';
import { memoize } from '../lib/memoize.ts';
import { isFile, isOfPackage, SCRIPT, withoutExtension } from '../lib/paths.ts';
import { filesIn, SOURCE_FOLDERS } from '../lib/project.ts';

const TEST = /\.(test|spec)\.[cm]?[jt]sx?$/;
const LIKE_A_TEST = /(^|\/)__tests__\/|[._-](test|spec)s?\.\w+$|(^|\/)test[_-][^/]+$/;
const IMPORTS_NODE_TEST = /^import (?!type )[^;]*["']node:test["']|require\(["']node:test["']\)/m;
const IMPORTS_OTHER_RUNNER = /["'](vitest|@jest\/globals|@playwright\/test|bun:test|mocha|ava)["']/;
const DECLARES_TESTS = /^(describe|it|test)(\.\w+)*\(/m;

const textOf = memoize((file) => readFileSync(file, 'utf8'));

export const isProof = (file: string): boolean => file.endsWith('.proof.ts');

interface Found {
  tests: string[];
  /** The files that look like tests. `reason` follows the file's name in a sentence. */
  notRun: { file: string; reason: string }[];
}

/** With words, only the files that have one of them in their path. */
export function findTests(words: string[]): Found {
  const scripts = ['test', 'tests', ...SOURCE_FOLDERS]
    .flatMap(filesIn)
    .filter(
      (file) => SCRIPT.test(file) && !isOfPackage(file) && !/\/\.|^renderer\/public\//.test(file),
    );
  const hasWord = (file: string, among: string[]): boolean =>
    among.some((word) => file.includes(word));
  const wanted = scripts.filter((file) => words.length === 0 || hasWord(file, words));
  const proofWords = words.filter((word) => word.includes('proof'));

  const [named, proofs] = [wanted.filter((file) => TEST.test(file)), wanted.filter(isProof)];
  const imported = new Set(
    scripts.filter((file) => TEST.test(file) || isProof(file)).flatMap(filesOf),
  );
  const misnamed = wanted.filter((file) => !imported.has(file) && looksLikeTest(file));
  const proofsLeft = words.length === 0 ? proofs : [];
  return {
    tests: [...named.filter(isForNode), ...proofs.filter((file) => hasWord(file, proofWords))],
    notRun: [
      ...named
        .filter((file) => !isForNode(file))
        .map((file) => ({
          file,
          reason: 'is for another test runner. Import `test` from node:test',
        })),
      ...misnamed.map((file) => ({
        file,
        reason: 'looks like a test. End its name in .test.ts, .test.tsx or .test.js',
      })),
      ...(proofsLeft.length > 0
        ? [
            {
              file: '*.proof.ts',
              reason: `(${proofsLeft.length}), which \`npm test -- proof\` runs`,
            },
          ]
        : []),
    ],
  };
}

/** One that takes `describe` or `test` from the globals is for Jest, Mocha or Vitest. */
function isForNode(file: string): boolean {
  const text = textOf(file);
  if (/^test\/.*\.test\.ts$/.test(file) || IMPORTS_NODE_TEST.test(text)) return true;
  const usesGlobals =
    DECLARES_TESTS.test(text) && !/^import [^;]*\b(describe|it|test)\b[^;]* from /m.test(text);
  return !IMPORTS_OTHER_RUNNER.test(text) && !usesGlobals;
}

const looksLikeTest = (file: string): boolean =>
  (LIKE_A_TEST.test(file) || /^tests?\//.test(file)) &&
  (DECLARES_TESTS.test(textOf(file)) ||
    (LIKE_A_TEST.test(file) && /\b(assert|expect)\b/.test(textOf(file))));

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
