export { launchesIn } from '../analysis/launches/index.ts';
export { type Load, loadsOf } from '../analysis/loads/loads.ts';
