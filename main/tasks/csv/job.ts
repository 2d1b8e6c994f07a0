import { resolve } from 'node:path';
import { AppError } from '../../../shared/errors.ts';
import {
  type Choices,
  type Field,
  FIELDS,
  type Layout,
  type Status,
} from '../../../shared/tasks/columns.ts';
import { readFlag } from '../../startup/flags.ts';
import type { Job } from '../../startup/job.ts';
import { transfer } from './transfer.ts';

const ORDER_FLAG = '--date-order=dmy or --date-order=mdy';
const FLAGS: Record<Field, string> = {
  description: 'name-column',
  due: 'due-column',
  priority: 'priority-column',
  completed: 'done-column',
  type: 'type-column',
};

export const csvJob: Job = {
  flags: ['import', 'export'],
  async run({ argv, cwd }, { database }, print) {
    const source = readFlag(argv, 'import');
    const target = readFlag(argv, 'export');
    const dateOrder = readFlag(argv, 'date-order');
    if (dateOrder !== undefined && dateOrder !== 'dmy' && dateOrder !== 'mdy')
      throw new AppError('usage', `Use ${ORDER_FLAG}.`);

    if (source) {
      const { importCsv } = await import('./import.ts');
      const request = { path: resolve(cwd, source), dateOrder, choices: choicesIn(argv) } as const;
      let known: [layout?: Layout, statuses?: Status[]] = [];
      print(
        await transfer('import', request.path, database, (context) =>
          importCsv(request, context, (...found) => (known = found)),
        ).catch((error: AppError) => suggestFlag(error, ...known)),
      );
    }
    if (target) {
      const { exportCsv } = await import('./export.ts');
      const path = resolve(cwd, target);
      print(await transfer('export', path, database, (context) => exportCsv(path, context)));
    }
  },
};

function choicesIn(argv: string[]): Choices {
  const choices: Choices = argv.includes('--no-header') ? { hasHeader: false } : {};
  for (const field of FIELDS) {
    const column = readFlag(argv, FLAGS[field]);
    if (column) choices[field] = column === 'none' ? null : column;
  }
  const values = readFlag(argv, 'done-values');
  if (values) choices.doneValues = values === 'none' ? [] : splitList(values);
  return choices;
}

/** At commas, except for those in quotes. */
const splitList = (text: string): string[] =>
  Array.from(text.matchAll(/\s*"([^"]*)"|[^,]+/g), ([item, quoted]) => (quoted ?? item).trim());

async function suggestFlag(
  error: AppError,
  layout?: Layout,
  statuses: Status[] = [],
): Promise<never> {
  const { code, message, field = '' } = error;
  if (code === 'csv-ambiguous-dates') throw new AppError(code, `${message} Add ${ORDER_FLAG}.`);
  if (code !== 'csv-columns' || !layout || !(field in FLAGS)) throw error;
  const { listColumns, listTexts } = await import('./layout.ts');
  const flag = `--${FLAGS[field as Field]}`;
  const other =
    field === 'description'
      ? 'If the first row is a task too, add --no-header.'
      : `To leave it out, add ${flag}=none.`;
  const values =
    statuses.length > 0
      ? `\nThe statuses are ${listTexts(statuses.map(({ text }) => text))}. Name all that mean done with --done-values=A,B or say --done-values=none.`
      : '';
  const orValues =
    field === 'completed' && !values
      ? ' Or name its values that mean done, with --done-values=A,B.'
      : '';
  throw new AppError(
    code,
    `${message}${values}\nThe columns are ${listColumns(layout)}. Choose one by its header or number, with ${flag}=COLUMN. ${other}${orValues}`,
  );
}
