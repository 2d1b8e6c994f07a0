// Released under this path, with problems in their old shape.
import { checkPagesList as check } from '../checker/engine/check-pages.ts';
import { type Problem, toProblem } from '../diagnostics/released.ts';

export const checkPagesList = (): Problem[] => check().map(toProblem);
