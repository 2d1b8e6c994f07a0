// Vite's errors, in the form that all of a build's problems have.
import { isAbsolute } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { projectPath } from '../lib/sources.ts';
import { UserError } from '../lib/user-error.ts';
import { viteConfig } from './api.ts';

interface ViteError {
  message?: string;
  id?: string;
  loc?: { file?: string; line: number; column: number };
  frame?: string;
  errors?: unknown[];
}

/** Vite and Rolldown wrap a plugin's error in several ways. These marks outlast them all. */
const [START, END] = ['\u0002', '\u0003'];

/** For a plugin of ours to throw, with problems that are described already. */
export const refusal = (problems: string[]): Error =>
  new Error(problems.map((problem) => START + problem + END).join('\n'));

export function problemsOfVite(error: unknown): string[] {
  if (error instanceof UserError) return [error.message];
  const { message = String(error), id, loc, frame, errors } = (error ?? {}) as ViteError;
  if (errors?.length) return [...new Set(errors.flatMap(problemsOfVite))];
  const [, ...described] = message.split(START);
  if (described.length > 0) return described.map((part) => part.slice(0, part.indexOf(END)));

  // Of a package that a build does not find, Vite advises to leave it out of the bundle.
  const [, name, importer] =
    /Rolldown failed to resolve import "(.+)" from "([^"?]+)/.exec(message) ?? [];
  if (importer)
    return [
      `${projectPath(importer)}: Could not resolve "${name}".\n    Fix: Install the package, and import only a path that it exports.`,
    ];

  const file = [loc?.file, id].find((one) => one && isAbsolute(one))?.replace(/\?.*/, '');
  const path = file ? projectPath(file) : message.includes('vite.config') ? viteConfig() : 'Vite';
  const place = file && loc?.line ? `${path}:${loc.line}:${loc.column + 1}` : path;
  const hasOwnFrame = /╭─|╷/.test(message);
  // Svelte's plugin starts its message with the place too.
  const reason =
    file && message.startsWith(`${file}:`)
      ? message.slice(file.length).replace(/^[:\d]+/, '')
      : message;
  const text = [`${place}: ${reason.trim()}`, !hasOwnFrame && frame?.trimEnd()]
    .filter(Boolean)
    .join('\n');
  return [stripVTControlCharacters(text)];
}
