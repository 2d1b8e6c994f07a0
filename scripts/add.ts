// `npm run add` lists the features, and `npm run add -- <name>` writes one into the project.
import { parseArgs } from 'node:util';
import { FEATURE_NAMES } from './add/features/index.ts';
import { formatDraft } from './add/format.ts';
import { installPackages } from './add/install.ts';
import { type Plan, planFeatures } from './add/plan.ts';
import {
  describeAdded,
  describeByHand,
  describeDiff,
  describeRefusal,
  listFeatures,
} from './add/report.ts';
import { UserError } from './lib/user-error.ts';
import { writeFiles } from './lib/write.js';

const { values, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    'dry-run': { type: 'boolean' },
    'by-hand': { type: 'boolean' },
    'no-install': { type: 'boolean' },
    help: { type: 'boolean' },
  },
});
// With no `--` before it, npm takes this flag for itself.
const isDryRun = values['dry-run'] || process.env.npm_config_dry_run === 'true';

const unknown = names.find((name) => !FEATURE_NAMES.includes(name));
if (unknown) throw new UserError(`There is no feature "${unknown}".\n\n${listFeatures()}`);
if (names.length === 0 || values.help) console.log(listFeatures());
else await add(planFeatures(names));

async function add(plan: Plan): Promise<void> {
  for (const note of plan.notes) console.log(note);
  if (plan.added.length === 0) return;
  if (plan.obstacles.length > 0 && !values['by-hand'])
    throw new UserError(describeRefusal(plan, plan.obstacles, '--by-hand'));

  await formatDraft(plan.draft);
  if (isDryRun) console.log(describeDiff(plan));
  else {
    const report = describeAdded(plan);
    await carryOut(plan);
    console.log(report);
  }
  if (plan.obstacles.length > 0) console.log(`\n${describeByHand(plan)}`);
}

/** The install comes first, so that the source never imports a package that is not there. */
async function carryOut(plan: Plan): Promise<void> {
  const files = plan.draft.changes().map(({ path, after }): [string, string] => [path, after]);
  const write = (): void => writeFiles('.', files);
  const needsInstall = plan.packages.length > 0 && !values['no-install'];
  const failure = needsInstall ? await installPackages(plan.packages, write) : write();
  if (failure) throw new UserError(describeRefusal(plan, [failure], '--no-install'));
  if (plan.packages.length > 0 && !needsInstall)
    console.log('package.json has new packages, which are not installed yet.');
}
