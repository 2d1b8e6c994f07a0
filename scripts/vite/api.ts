// Vite is the project's package and not the tooling's, so this states the little that is used of it.
import type { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic.ts';
import { DiagnosticError } from '../diagnostics/terminal.ts';
import { packageFolder, readManifest } from '../lib/project.ts';
import { hasChange } from '../lib/versions.js';

const CONFIGS = ['ts', 'mts', 'js', 'mjs'].map((extension) => `renderer/vite.config.${extension}`);

/** The file that hands the pages to Vite, if the project has one. */
export const viteConfig = (): string | undefined => CONFIGS.find((file) => existsSync(file));

export interface Vite {
  build: (config: object) => Promise<unknown>;
  createServer: (config: object) => Promise<Server>;
  resolveConfig: (config: object, command: 'serve') => Promise<{ oxc: object }>;
  isFileLoadingAllowed: (config: object, file: string) => boolean;
  createLogger: (level: 'info' | 'warn', options: { allowClearScreen: boolean }) => Logger;
}

export interface Logger {
  error: (message: string, options?: { error?: unknown }) => void;
}

export interface PluginContext {
  resolve: (specifier: string, importer?: string, options?: object) => Promise<Resolved>;
}
export type Resolved = { id: string; external?: unknown } | null;

export type Middleware = (
  request: IncomingMessage,
  response: ServerResponse,
  next: (error?: unknown) => void,
) => void;

export interface Server {
  listen: () => Promise<unknown>;
  close: () => Promise<void>;
  restart: () => Promise<void>;
  transformIndexHtml: (url: string, html: string) => Promise<string>;
  config: object;
  httpServer: { keepAliveTimeout: number } | null;
  middlewares: Middleware & {
    use: (middleware: Middleware) => void;
    stack: { route: string; handle: Middleware }[];
  };
  watcher: EventEmitter;
  ws: Channel;
  environments: {
    client: {
      moduleGraph: {
        urlToModuleMap: Map<string, { lastHMRTimestamp: number }>;
        fileToModulesMap: Map<string, unknown>;
      };
      transformRequest: (url: string) => Promise<{ code: string } | null>;
    };
  };
}

/** What Vite tells the pages. */
export interface Channel {
  send: (payload: { type?: string; err?: unknown }, ...rest: unknown[]) => void;
}

export async function importVite(): Promise<Vite> {
  const refuse = (found: Diagnostic): Error =>
    new DiagnosticError([{ ...found, at: { file: viteConfig() ?? '' } }]);
  const [sign] = /[#?*]/.exec(process.cwd()) ?? [];
  if (sign) throw refuse(diagnostic('vite-refuses-path', { path: process.cwd(), sign }));
  let version: string;
  try {
    ({ version } = readManifest(packageFolder('vite')));
  } catch {
    throw refuse(diagnostic('vite-not-installed', {}));
  }
  if (!hasChange(version, ['8.1'])) throw refuse(diagnostic('vite-too-old', { version }));
  const entry = createRequire(resolve('package.json')).resolve('vite');
  return (await import(pathToFileURL(entry).href)) as Vite;
}
