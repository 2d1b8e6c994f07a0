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
else await add();

async function add(): Promise<void> {
  const plan = await prepare();
  if (plan.notes.length > 0) console.log(plan.notes.join('\n'));
  if (plan.added.length === 0) return;
  if (isDryRun) return report(plan, describeDiff(plan));
  if (plan.packages.length === 0 || values['no-install']) return write(plan);

  // The install comes first, so that the source never imports a package that is not there. The team
  // may save a file while it runs, so the edits are then planned anew.
  const failure = await installPackages(plan.packages, async () => write(await prepare()));
  if (failure) throw new UserError(describeRefusal(plan, [failure], '--no-install'));
}

async function prepare(): Promise<Plan> {
  const plan = planFeatures(names);
  if (plan.obstacles.length > 0 && !values['by-hand'])
    throw new UserError(describeRefusal(plan, plan.obstacles, '--by-hand'));
  await formatDraft(plan.draft);
  return plan;
}

function write(plan: Plan): void {
  const summary = describeAdded(plan);
  plan.draft.save();
  report(plan, summary);
}

function report(plan: Plan, summary: string): void {
  console.log(plan.obstacles.length > 0 ? `${summary}\n\n${describeByHand(plan)}` : summary);
}
