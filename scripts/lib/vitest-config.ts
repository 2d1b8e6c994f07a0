import { isFile } from './paths.ts';

export const vitestConfig = (): string | undefined =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
    .map((extension) => `vitest.config.${extension}`)
    .find(isFile);
