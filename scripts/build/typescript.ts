// TypeScript that would build, and then not run as its author means it to.
import { parseSource } from '../analysis/ast/parse.ts';
import { positionIn } from '../analysis/ast/source.ts';
import type { Locator } from '../analysis/project/locator.ts';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.ts';
import { isOfPackage, projectPath, TYPESCRIPT } from '../lib/paths.ts';
import { readText } from '../lib/sources.ts';

/** esbuild knows no types, so it leaves out what TypeORM, tsyringe and the like read at run time. */
export function checkDecoratorMetadata(sources: string[], locator: Locator): Diagnostic[] {
  const firstByConfig = new Map<string, Diagnostic>();
  for (const file of sources) {
    if (!TYPESCRIPT.test(file) || isOfPackage(file)) continue;
    const tsconfig = locator.tsconfigOf(file);
    if (!tsconfig?.config.compilerOptions?.emitDecoratorMetadata) continue;
    if (firstByConfig.has(tsconfig.path)) continue;
    const source = parseSource(file, readText(file));
    const [decorator] = source.all('Decorator');
    if (!decorator) continue;
    const args = { tsconfig: projectPath(tsconfig.path) };
    firstByConfig.set(
      tsconfig.path,
      diagnostic('decorator-metadata', args, { at: positionIn(source, decorator) }),
    );
  }
  return [...firstByConfig.values()];
}
