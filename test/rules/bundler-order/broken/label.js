export const label = `the unit is ${globalThis.unit}`;
