export {
  type Place,
  type Finding,
  placeOf,
  checkModule,
  checkElectronExport,
  checkBoundary,
  isNodeModule,
} from '../analysis/runtime/places.ts';
