// Which section of the docs explains a problem.
import type { Code, Diagnostic } from './diagnostic.ts';

/** For the codes that the section of their rule does not fit. */
export const LINKS: Partial<Record<Code, string>> = {
  'addon-for-other-abi': 'docs/packaging.md#native-packages',
  'decorator-metadata': 'docs/build.md#typescript',
  'import-meta-glob': 'docs/build.md#vites-spellings',
  'needs-vite': 'docs/vite.md#moving-existing-pages',
  'shell-lacks-export': 'docs/upgrading.md',
  'shell-version': 'docs/upgrading.md',
  'vite-not-installed': 'docs/vite.md',
  'vite-refuses-path': 'docs/vite.md',
  'vite-too-old': 'docs/vite.md',
};

export const pageOf = (section: string): string => `docs/esm-rules.md#${section}`;

export const linkOf = ({ code, rule }: Diagnostic): string | undefined =>
  LINKS[code] ?? (rule && pageOf(rule));
