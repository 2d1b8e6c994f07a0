// TypeScript reads no types from a package's JavaScript.
export function compareVersions(a: unknown, b: unknown): number;
export function hasChange(version: string, releases?: string[]): boolean;
