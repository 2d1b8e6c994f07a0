import { resolve } from 'node:path';
import { AppError } from '../../../shared/errors.ts';
import type { Job } from '../../startup/job.ts';
import { readFlag } from '../../startup/flags.ts';
import { exportCsv } from './export.ts';
import { importCsv } from './import.ts';
import { transfer } from './transfer.ts';

const ORDER_FLAG = '--date-order=dmy or --date-order=mdy';

export const csvJob: Job = {
  flags: ['import', 'export'],
  async run({ argv, cwd }, { database }, print) {
    const source = readFlag(argv, 'import');
    const target = readFlag(argv, 'export');
    const dateOrder = readFlag(argv, 'date-order');
    if (dateOrder !== undefined && dateOrder !== 'dmy' && dateOrder !== 'mdy')
      throw new AppError('usage', `Use ${ORDER_FLAG}.`);

    if (source) {
      const path = resolve(cwd, source);
      print(
        await transfer('import', path, database, (context) =>
          importCsv({ path, dateOrder }, context),
        ).catch(suggestFlag),
      );
    }
    if (target) {
      const path = resolve(cwd, target);
      print(await transfer('export', path, database, (context) => exportCsv(path, context)));
    }
  },
};

function suggestFlag(error: AppError): never {
  throw error.code === 'csv-ambiguous-dates'
    ? new AppError(error.code, `${error.message} Add ${ORDER_FLAG}.`)
    : error;
}
