export { launchesIn } from '../analysis/launches/index.ts';
export { type Load } from '../analysis/loads/load.ts';
export { loadsOf } from '../analysis/loads/loads.ts';
