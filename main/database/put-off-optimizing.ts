// SQLite is WebAssembly here. V8 would optimize its two largest functions at the very first query,
// and take a second of processor time from the opening window. This has it wait for real work.
// A changed flag voids V8's code cache, so it is set here, once the worker's own start is over.
import { setFlagsFromString } from 'node:v8';

setFlagsFromString('--wasm-tiering-budget=500000000');
