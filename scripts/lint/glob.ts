export { matchesGlob } from '../lib/glob.ts';
