import { workerFacts } from '../loaders/worker-facts.ts'; // sample
import { taskQueries } from '../tasks/queries.ts'; // sample
import { schemaVersion } from './connection.ts';

/** What the worker can do: functions of `(db, input)`, which main calls as `run(name, input)`. */
export const queries = {
  schemaVersion,
  ...taskQueries, // sample
  workerFacts, // sample
};
