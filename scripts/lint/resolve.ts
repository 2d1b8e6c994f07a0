export {
  type Loader,
  type PackageJson,
  type Resolved,
  type Resolver,
  isRelative,
  packageNameOf,
  createResolver,
} from '../analysis/resolve/node-resolver.ts';
