export { hasSuspectWords, parseAhead, mayAwaitAtTop } from '../checker/engine/prefilter.ts';
