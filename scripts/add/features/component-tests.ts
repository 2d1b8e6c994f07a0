import { vitestConfig } from '../../lib/vitest-config.ts';
import type { Feature } from './feature.ts';

export function componentTests(): Feature {
  const own = vitestConfig();
  if (!own) return { devDependencies: ['get-tsconfig', 'happy-dom', 'vite', 'vitest'], edits: [] };
  return {
    note: `${own} stays Vitest's configuration.`,
    devDependencies: ['happy-dom', 'vitest'],
    leaveOut: ['vitest.config.ts'],
    replace: { "// A page's code,": "// @vitest-environment happy-dom\n// A page's code," },
    edits: [],
  };
}
