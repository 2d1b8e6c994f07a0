// The features that bring a tool for the pages.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { aliasesIn } from '../../lib/aliases.ts';
import { pathFrom } from '../../lib/paths.ts';
import { readManifest } from '../../lib/project.ts';
import { viteConfig } from '../../vite/api.ts';
import { addImport } from '../edits/imports.ts';
import { addEntry, addItem, below, type List } from '../edits/lists.ts';
import { homeEntry, jsonFile, KNIP, OXLINT, viteSettings } from '../edits/places.ts';
import type { Edit } from '../edits/edit.ts';
import type { Feature } from './feature.ts';
import { offerToPages } from './wiring.ts';

/** shadcn's components import these, and its command does not install them. */
const FOR_SHADCN = ['class-variance-authority', 'lucide-react'];
/** knip does not see what a stylesheet imports. */
const OF_STYLESHEET = ['tailwindcss', 'tw-animate-css'];

export function tailwind(): Feature {
  const { dependencies, devDependencies } = readManifest();
  const hasReact = 'react' in { ...dependencies, ...devDependencies };
  const vite = viteConfig();
  const unseenByKnip = [...OF_STYLESHEET, ...(hasReact ? ['shadcn', ...FOR_SHADCN] : [])];
  return {
    devDependencies: [
      ...unseenByKnip,
      'clsx',
      'tailwind-merge',
      ...(vite ? ['@tailwindcss/vite'] : ['@tailwindcss/postcss', 'postcss']),
    ],
    leaveOut: [...(vite ? ['postcss.config.js'] : []), ...(hasReact ? [] : ['components.json'])],
    replace: hasReact ? {} : { "@import 'shadcn/tailwind.css';\n": '' },
    edits: [
      addImport(homeEntry(), { from: 'renderer/tailwind.css' }),
      ...(vite ? addVitePlugin(vite) : []),
      ...addAlias(),
      offerToPages('renderer/lib/utils.ts'),
      // A copied kit is not written to our lint rules.
      addItem(below(OXLINT, 'ignorePatterns'), '"renderer/components/ui"'),
      addItem(below(KNIP, 'ignoreDependencies'), `"${unseenByKnip.join('|')}"`),
    ],
  };
}

function addVitePlugin(file: string): Edit[] {
  if (readFileSync(file, 'utf8').includes('@tailwindcss/vite')) return [];
  return [
    addImport(file, { name: 'tailwindcss', from: '@tailwindcss/vite', kind: 'default' }),
    addItem(below(viteSettings(file), 'plugins'), 'tailwindcss()'),
  ];
}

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

export const componentTests = (): Feature => ({
  devDependencies: ['get-tsconfig', 'happy-dom', 'vite', 'vitest'],
  edits: [],
});
