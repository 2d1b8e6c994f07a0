export {
  isOwnCode,
  isPackage,
  checkEdge,
  moveToDependencies,
  checkPackage,
  needOfOwnFolder,
} from '../checker/engine/bundled-packages.ts';
