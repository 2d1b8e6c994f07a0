export {
  referencesTo,
  declarationOf,
  initialValueOf,
  usesOf,
  assignmentsTo,
} from '../analysis/ast/scope.ts';
