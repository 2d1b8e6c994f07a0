import { type ClassValue, clsx } from 'clsx';
import { twMerge } from 'tailwind-merge';

/** Joins class names. Of two that set the same thing, the later one stays. */
export const cn = (...classes: ClassValue[]): string => twMerge(clsx(classes));
