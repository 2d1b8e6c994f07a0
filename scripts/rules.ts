import { parseArgs } from 'node:util';
import { prepareRuntime } from './electron/runtime.ts';
import { requireSample } from './lib/project.ts';
import { UserError } from './lib/user-error.ts';
import { readRules } from './rules/catalog.ts';
import { expectationOn, type Observation, observe } from './rules/observe.ts';

const { values, positionals: ids } = parseArgs({
  allowPositionals: true,
  options: { json: { type: 'boolean' } },
});
requireSample('test/rules');
const rules = readRules();
const unknown = ids.find((id) => !rules.some((rule) => rule.id === id));
if (unknown)
  throw new UserError(
    `There is no rule "${unknown}". There are: ${rules.map(({ id }) => id).join(', ')}.`,
  );

const runtime = await prepareRuntime();
if (!values.json) console.log(`Electron ${runtime.version}`);

const observations: Observation[] = [];
for (const rule of rules.filter(({ id }) => ids.length === 0 || ids.includes(id))) {
  const seen = await observe(rule, runtime);
  observations.push(seen);
  if (!seen.holds) process.exitCode = 1;
  const { symptom, basis } = expectationOn(rule, runtime);
  const range = ` (${basis}${symptom ? '' : ': mended in this version, so both apps should work'})`;
  if (!values.json)
    console.log(
      `\n${seen.holds ? 'holds' : 'DIFFERS'}  ${rule.id}: ${rule.title}${range}\n  broken: ${seen.broken}\n  fixed:  ${seen.fixed}`,
    );
}
if (values.json) console.log(JSON.stringify(observations, ['id', 'holds', 'broken', 'fixed'], 2));
