// A browser does not say how much room is left. A write that finds none fails with `disk-full`.
export const makeRoom = (): boolean => true;
export function requireRoom(): void {}
export function giveSpaceBack(): void {}
