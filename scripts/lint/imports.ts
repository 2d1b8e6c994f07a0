export {
  type Import,
  importsOf,
  namesTakenFrom,
  electronExportOf,
  electronExportsUsed,
} from '../analysis/loads/imports.ts';
export { isElectron } from '../analysis/runtime/specifiers.ts';
