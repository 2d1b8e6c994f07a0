// Electron starts here. Static imports are loaded before any statement runs (rule imports-first),
// so the app is imported dynamically: that way a failure while it loads is caught like any other,
// and a package that looks at the paths or the environment as it loads finds them set.
import { keepRegisteredSchemes } from './security/schemes.ts';
import { handleFailures } from './startup/failure.ts';
import { preparePaths } from './startup/paths.ts';
import { step } from './startup/timeline.ts';
import { stopWatchdog, watchForDeadlock } from './startup/watchdog.ts';

handleFailures();
watchForDeadlock();
keepRegisteredSchemes();
// The build fills in the value. This hands it to `dependencies`, which the build does not touch.
Object.assign(process.env, { NODE_ENV: process.env.NODE_ENV });
await step('Paths', preparePaths);
await import('./index.ts').finally(stopWatchdog);
