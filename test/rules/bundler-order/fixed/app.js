import './setup.js';
import { label } from './label.js';

console.log(label);
export const later = () => import('./lazy.js');
