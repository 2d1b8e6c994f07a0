// What a transpiler makes of import('./setup.cjs'): a require, one tick later.
Promise.resolve().then(() => require('./setup.cjs'));
