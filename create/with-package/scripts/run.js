// `node scripts/run.js <name>` runs scripts/<name>.ts if you have written one, and otherwise that
// command of electron-esm-tools.
await import(findTooling());

function findTooling() {
  try {
    return import.meta.resolve('electron-esm-tools/run');
  } catch {
    console.error('The package electron-esm-tools is not installed. Run `npm install`.');
    process.exit(1);
  }
}
