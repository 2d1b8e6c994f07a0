import type { Diagnostic } from '../../diagnostics/diagnostic.ts';
import { toText } from '../../diagnostics/released.ts';

let overlay: HTMLElement | undefined;

export function showProblems(problems: (Diagnostic | string)[]): void {
  overlay?.remove();
  if (problems.length === 0) return;
  overlay = document.createElement('pre');
  overlay.role = 'alert';
  overlay.textContent = `The build failed. This is the last good one; click to use it.\n\n${problems.map(toText).join('\n\n')}`;
  overlay.style.cssText =
    'position: fixed; inset: 0; z-index: 2147483647; margin: 0; padding: 24px; overflow: auto; white-space: pre-wrap; background: #200e10f2; color: #ffd9d9';
  overlay.addEventListener('click', () => getSelection()?.isCollapsed && overlay?.remove());
  document.documentElement.append(overlay);
}
