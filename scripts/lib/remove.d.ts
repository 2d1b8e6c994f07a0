// TypeScript reads no types from a package's JavaScript.
export function remove(path: string): void;
