// An addon that is loaded lazily fails only in the running app, where Node's own advice is wrong.
import { diagnostic } from '../diagnostics/diagnostic.ts';
import { formatText } from '../diagnostics/format.ts';
import { packageOfFile } from '../lib/package-name.ts';
import { projectPath } from '../lib/paths.ts';

const ADDON = /(?:\w:)?[/\\][^'"]*\.node\b/;
const ABI_ERROR =
  /compiled against a different Node\.js version|did not self-register|(undefined symbol|Symbol not found): _+ZN\w*(2v8|4node)/;

/** Returns a function that takes each line of an app's output, and explains each such addon once. */
export function createAddonExplainer(version: string): (line: string) => void {
  const explained = new Set<string>();
  let previous = '';
  return (line) => {
    // Node names the file on the line before.
    const [file] = (ABI_ERROR.test(line) && (ADDON.exec(line) ?? ADDON.exec(previous))) || [];
    previous = line;
    if (!file || explained.has(file)) return;
    explained.add(file);
    const name = packageOfFile(file) ?? projectPath(file);
    const text = formatText(diagnostic('addon-for-other-abi', { name, version }));
    // After the rest of the error, which has come in the same chunk.
    setImmediate(() => console.error(`\n${text}\n`));
  };
}
