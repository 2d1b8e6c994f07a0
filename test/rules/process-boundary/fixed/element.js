export { title } from './shared.js';
export class Title extends HTMLElement {}
