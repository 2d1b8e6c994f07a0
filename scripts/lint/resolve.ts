export { type Loader, type PackageJson } from '../analysis/resolve/node-resolver.ts';
export { isRelative } from '../analysis/runtime/specifiers.ts';
export { type Resolved, type Resolver, createResolver } from '../compat/walk.ts';
export { packageNameOf } from '../lib/package-name.ts';
