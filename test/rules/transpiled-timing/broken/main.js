// Not transpiled, this really is asynchronous.
import('./setup.cjs');

Promise.resolve().then(() =>
  console.log(`setup has ${globalThis.isSetUp ? 'run' : 'not run yet'}`),
);
