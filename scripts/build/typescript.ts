// TypeScript that would build, and then not run as its author means it to.
import { locate, parseSource } from '../analysis/ast/nodes.ts';
import type { Locator } from '../analysis/project/locator.ts';
import { packageNameOf } from '../analysis/resolve/node-resolver.ts';
import type { Finding } from '../analysis/runtime/places.ts';
import { isOfPackage, projectPath, readText } from '../lib/sources.ts';

export const TYPESCRIPT = /\.[cm]?tsx?$/;

/** esbuild knows no types, so it leaves out what TypeORM, tsyringe and the like read at run time. */
export function checkDecoratorMetadata(sources: string[], locator: Locator): string[] {
  const firstByConfig = new Map<string, string>();
  for (const file of sources) {
    if (!TYPESCRIPT.test(file) || isOfPackage(file)) continue;
    const tsconfig = locator.tsconfigOf(file);
    if (!tsconfig?.config.compilerOptions?.emitDecoratorMetadata) continue;
    if (firstByConfig.has(tsconfig.path)) continue;
    const source = parseSource(file, readText(file));
    const [decorator] = source.all('Decorator');
    if (!decorator) continue;
    const { line, column } = locate(source, decorator.start);
    firstByConfig.set(
      tsconfig.path,
      `${file}:${line}:${column}: The build cannot emit what emitDecoratorMetadata asks for, which is on for ${projectPath(tsconfig.path)}.\n` +
        "    Fix: Turn that option off, and give each decorator the type that it needs, as in @Column('text') or @inject(Service).\n" +
        '    See: docs/build.md#typescript',
    );
  }
  return [...firstByConfig.values()];
}

/** `file` is where Node would find a package that the build leaves to it. */
export function checkShippedAsSource(file: string, specifier: string): Finding | undefined {
  if (!TYPESCRIPT.test(file)) return undefined;
  return [
    'import-extension',
    `"${specifier}" is TypeScript, which Node does not load from a package.`,
    `Move it to devDependencies, so that the build compiles it: npm install --save-dev ${packageNameOf(specifier)}`,
  ];
}
