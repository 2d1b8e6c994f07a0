// What a transpiler makes of import('./setup.cjs'): a require, one tick later.
Promise.resolve().then(() => require('./setup.cjs'));

Promise.resolve().then(() =>
  console.log(`setup has ${globalThis.isSetUp ? 'run' : 'not run yet'}`),
);
