import { contains } from '../../analysis/ast/nodes.ts';
import { positionIn } from '../../analysis/ast/source.ts';
import { diagnostic } from '../../diagnostics/diagnostic.ts';
import type { Rule } from './rule.ts';

export const readyDeadlock: Rule = {
  finds: 'A top-level wait for `ready`',
  caughtBy: ['build', 'checker'],
  causeOf: ({ at }) => at.file,

  trigger: () => false, // Every file of main with a top-level await is parsed.
  checkFile({ source, startUp, report }) {
    for (const { node, ready } of startUp?.waits ?? []) {
      if (!ready) continue;
      const isHere = ready.source.program === source.program && contains(node, ready.node);
      const hasCallback =
        isHere && /whenReady\(\)\s*\.then/.test(source.text.slice(node.start, node.end));
      const related = { kind: 'ready', at: positionIn(ready.source, ready.node) } as const;
      report(node, diagnostic('awaits-ready', { hasCallback }, isHere ? {} : { related }));
    }
  },
};
