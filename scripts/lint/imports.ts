export {
  type Import,
  isElectron,
  importsOf,
  namesTakenFrom,
  electronExportOf,
  electronExportsUsed,
} from '../analysis/loads/imports.ts';
