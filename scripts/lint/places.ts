export { type Place, placeOf } from '../analysis/runtime/places.ts';
export { isNodeModule } from '../analysis/runtime/specifiers.ts';
export { checkModule, checkElectronExport, checkBoundary } from '../compat/checks.ts';
export { type Finding } from '../diagnostics/released.ts';
