// Tailwind, through Vite or PostCSS, with what shadcn's components expect.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { POSTCSS_CONFIG } from '../../build/plugins.ts';
import { aliasesIn } from '../../lib/aliases.ts';
import { pathFrom } from '../../lib/paths.ts';
import { filesIn, readManifest } from '../../lib/project.ts';
import { viteConfig } from '../../vite/api.ts';
import type { Edit } from '../edits/edit.ts';
import { addImport } from '../edits/imports.ts';
import { addEntry, addItem, below, type List } from '../edits/lists.ts';
import { homeEntry, jsonFile, KNIP, OXLINT, settingsIn } from '../edits/places.ts';
import type { Feature } from './feature.ts';
import { offerToPages } from './wiring.ts';

const STYLESHEET = 'renderer/tailwind.css';
const TEST = 'test/e2e/tailwind.test.ts';
/** shadcn's components import these, and its command does not install them. */
const FOR_SHADCN = ['class-variance-authority', 'lucide-react'];

export function tailwind(): Feature {
  const { dependencies, devDependencies } = readManifest();
  const packages = { ...dependencies, ...devDependencies };
  const hasReact = 'react' in packages;
  const isOlder = /^\D{0,2}[0-3]\b/.test(packages.tailwindcss ?? '');
  const vite = viteConfig();
  const hasPostCss = existsSync(POSTCSS_CONFIG);
  const own = ownStylesheet();
  // knip does not see what a stylesheet imports, or what is there for components to come.
  const unseen = ['tailwindcss', 'tw-animate-css', ...(hasReact ? FOR_SHADCN : [])];
  const plugin =
    vite && !('@tailwindcss/postcss' in packages) ? vitePlugin(vite) : postCssPlugin(hasPostCss);
  return {
    obstacle: isOlder
      ? `This project has Tailwind ${packages.tailwindcss}, and the feature is for 4. Run \`npx @tailwindcss/upgrade\` first.`
      : undefined,
    note:
      own &&
      `${own} has Tailwind already, so the project gets no second stylesheet, and none of shadcn's variables.`,
    devDependencies: [...unseen, 'clsx', 'tailwind-merge', ...plugin.packages],
    leaveOut: [
      ...(vite || hasPostCss ? [POSTCSS_CONFIG] : []),
      ...(hasReact && !existsSync('components.json') ? [] : ['components.json']),
      ...(own ? [STYLESHEET, TEST] : []),
    ],
    replace: own ? { [STYLESHEET]: own } : {},
    edits: [
      ...(own ? [] : [addImport(homeEntry(), { from: STYLESHEET })]),
      ...plugin.edits,
      ...addAlias(),
      offerToPages('renderer/lib/utils.ts'),
      // A copied kit is not written to our lint rules.
      addItem(below(OXLINT, 'ignorePatterns'), '"renderer/components/ui"'),
      addItem(below(KNIP, 'ignoreDependencies'), `"${unseen.join('|')}"`),
    ],
  };
}

/** A second one would override the team's theme. */
const ownStylesheet = (): string | undefined =>
  filesIn('renderer').find(
    (file) =>
      /\.(css|vue|svelte)$/.test(file) &&
      /^\s*@import\s+["']tailwindcss\b/m.test(readFileSync(file, 'utf8')),
  );

interface Plugin {
  packages: string[];
  edits: Edit[];
}

function vitePlugin(file: string): Plugin {
  const edits = [
    addImport(file, { name: 'tailwindcss', from: '@tailwindcss/vite', kind: 'default' }),
    addItem(below(settingsIn(file), 'plugins'), 'tailwindcss()'),
  ];
  return {
    packages: ['@tailwindcss/vite'],
    edits: mentions(file, '@tailwindcss/vite') ? [] : edits,
  };
}

function postCssPlugin(hasConfig: boolean): Plugin {
  const name = '@tailwindcss/postcss';
  const edit = addEntry(below(settingsIn(POSTCSS_CONFIG), 'plugins'), name, '{}');
  return {
    packages: [name, 'postcss'],
    edits: hasConfig && !mentions(POSTCSS_CONFIG, name) ? [edit] : [],
  };
}

const mentions = (file: string, name: string): boolean => readFileSync(file, 'utf8').includes(name);

/** `@/` for renderer/. shadcn's command reads it from the root's tsconfig. */
function addAlias(): Edit[] {
  const pathsOf = (file: string): List => below(jsonFile(file), 'compilerOptions', 'paths');
  const inRoot = addEntry(pathsOf('tsconfig.json'), '@/*', '["./renderer/*"]', 'keep');
  const present = aliasesIn(['renderer']);
  if (present['@/*']?.some((target) => resolve(target) === resolve('renderer/*'))) return [inRoot];

  // A tsconfig's `paths` take the place of those that it inherits, so it has to repeat them.
  const repeated = Object.entries(present).map(([alias, targets]) => {
    const relative = targets.map((target) => pathFrom('renderer', target).replace(/^(?!\.)/, './'));
    return addEntry(pathsOf('renderer/tsconfig.json'), alias, JSON.stringify(relative), 'keep');
  });
  return [...repeated, addEntry(pathsOf('renderer/tsconfig.json'), '@/*', '["./*"]'), inRoot];
}
