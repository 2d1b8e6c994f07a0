// Released under this path.
export { type Env, takeMode, loadEnv, definesFor } from '../lib/env.ts';
