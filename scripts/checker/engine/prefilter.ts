// Parsing is most of the cost of the build's checks, so it parses only a file that has a rule's trigger.
import { existsSync, readFileSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parseSource } from '../../analysis/ast/parse.ts';
import { memoize } from '../../lib/memoize.ts';
import { filesIn } from '../../lib/project.ts';
import type { Trigger } from '../rules/rule.ts';
import { ALL_RULES } from './run-rules.ts';

type Where = Parameters<Trigger>[0];

/** The walk over main's output follows these, whichever rules there are. */
const MAY_LOAD = /equire\b|\bimport\s*[(/]|Worker\b|\.fork\b|webPreferences/;

export const triggerFor = memoize(
  (where: Where) => {
    const triggers = [
      !where.bundler && MAY_LOAD,
      ...ALL_RULES.map((rule) => rule.trigger?.(where)),
    ];
    return new RegExp(triggers.flatMap((one) => (one ? one.source : [])).join('|'));
  },
  ({ place, bundler }) => [place, bundler].join(),
);

export const hasTrigger = (text: string, where: Where): boolean => triggerFor(where).test(text);

/** Parses the sources that the checks will need, since this thread is idle while esbuild works. */
export async function parseAhead(): Promise<void> {
  for (const place of ['preload', 'renderer', 'shared'] as const)
    for (const file of filesIn(place).filter((path) => path.endsWith('.ts'))) {
      await nextTurn(); // Lets esbuild's messages through.
      if (existsSync(file) && hasTrigger(readFileSync(file, 'utf8'), { place, bundler: 'esbuild' }))
        parseSource(file);
    }
}
