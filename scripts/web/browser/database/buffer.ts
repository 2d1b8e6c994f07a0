// Drizzle's blob columns use Node's Buffer. The build puts the project's package `buffer` in place of
// this file, and gives it to each module that names that global. Otherwise it is left out.
export declare const Buffer: unknown;
