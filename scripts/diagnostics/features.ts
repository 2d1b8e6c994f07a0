// The feature of `npm run add` that provides what a failed import was after.
import type { Diagnostic } from './diagnostic.ts';

/** What a page cannot import, and what gives it that through the contract. */
const FOR_PAGES: [RegExp, string][] = [
  [/^(node:)?fs\b/, 'For the user’s files, run `npm run add -- local-files`.'],
  [/^(node:)?child_process$/, 'For a program of the app’s own, run `npm run add -- sidecar`.'],
  [/^electron$/, 'For secrets, a theme, screen capture and more, see `npm run add`.'],
];

/** What cannot be found, and the feature that brings it. */
const MISSING: [RegExp, string][] = [
  [/^(tailwindcss|tw-animate-css|@\/lib\/utils)\b/, 'tailwind'],
  [/^drizzle-orm\b/, 'drizzle'],
  [
    /^node-sqlite3-wasm$|\/database\/(connection|migrat\w+|open|queries|start)(\.[jt]s)?$/,
    'database',
  ],
];

/** A sentence for the build's output. The checker leaves it out, since other apps have no such command. */
export function featureHint(problem: Diagnostic): string | undefined {
  const specifier = specifierOf(problem) ?? '';
  const find = (table: [RegExp, string][]): string | undefined =>
    table.find(([pattern]) => pattern.test(specifier))?.[1];
  const { code, args, through } = problem;
  if ((code === 'node-in-package' ? args.name : through?.name) === 'chokidar')
    return 'To watch a folder, run `npm run add -- folder-watch`.';
  if (code === 'node-in-page') return through ? undefined : find(FOR_PAGES);
  const feature = find(MISSING);
  return feature && `To have it set up, run \`npm run add -- ${feature}\`.`;
}

function specifierOf({ code, args }: Diagnostic): string | undefined {
  if (code === 'no-package') return args.name;
  if (code === 'node-in-page' || code === 'no-file' || code === 'vite-misses-package')
    return args.specifier;
  if (code === 'bundler-misses-package' || code === 'vite-error')
    return /(?:resolve (?:import )?|ENOENT.*open )["']([^"']+)/.exec(args.text)?.[1];
  return undefined;
}
