// What `--no-database` changes beyond leaving out files and marked lines. All of it is in the team's files.

const STARTER = /^(renderer\/home\/|test\/e2e\/home\.test\.ts$)/;
const ANSWER = /result\.ok\s+\? `Version [^`]+`\s+: result\.error\.message/;

/** @param {Map<string, Buffer | string>} project */
export function adaptToNoDatabase(project) {
  for (const [path, content] of project)
    if (STARTER.test(path)) project.set(path, withoutSchemaVersion(String(content)));
  const handlers = String(project.get('main/handlers.ts'));
  project.set('main/handlers.ts', handlers.replace('  return {\n', '  void shell;\n$&'));
}

/** @param {string} text */
const withoutSchemaVersion = (text) =>
  text
    .replace(ANSWER, () => 'result.ok ? `Version ${result.value.version}` : result.error.message')
    .replace(/setAnswer\(\s+(.*),\s+\)/, 'setAnswer($1)')
    .replace('.+, database schema \\d+', '\\d+')
    .replace(' and main to the database worker', ' to main')
    .replace(/ and the database,?/, '');
