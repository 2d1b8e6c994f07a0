// Electron starts here. Static imports are loaded before any statement runs (rule imports-first),
// so the app is imported dynamically: that way a failure while it loads is caught like any other.
import { handleFailures } from './startup/failure.ts';
import { watchForDeadlock } from './startup/watchdog.ts';

handleFailures();
watchForDeadlock();
await import('./index.ts');
