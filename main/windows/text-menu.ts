import {
  app,
  BrowserWindow,
  type ContextMenuParams,
  Menu,
  type MenuItemConstructorOptions,
  type Point,
  type WebContents,
} from 'electron';

/** Electron has no context menu of its own. A page that has one calls `preventDefault`, as on the web. */
export function offerTextMenus(): void {
  app.on('web-contents-created', (_event, contents) =>
    contents.on('context-menu', (_menuEvent, clicked) => {
      if (clicked.isEditable) showTextMenu(contents, clicked);
    }),
  );
}

function showTextMenu(
  contents: WebContents,
  { editFlags, dictionarySuggestions }: ContextMenuParams,
): void {
  Menu.buildFromTemplate([
    ...dictionarySuggestions.map((label) => ({
      label,
      click: () => contents.replaceMisspelling(label),
    })),
    { role: 'cut', enabled: editFlags.canCut },
    { role: 'copy', enabled: editFlags.canCopy },
    { role: 'paste', enabled: editFlags.canPaste },
    { type: 'separator' },
    { role: 'selectAll', enabled: editFlags.canSelectAll },
  ]).popup();
}

/** A context menu over a page, at a point in its CSS pixels or at the pointer. Resolves once it has closed. */
export function showMenu(
  page: WebContents,
  items: MenuItemConstructorOptions[],
  at?: Point,
): Promise<void> {
  const zoomed = (pixels: number): number => Math.round(pixels * page.getZoomFactor());
  return new Promise((resolve) =>
    Menu.buildFromTemplate(items).popup({
      window: BrowserWindow.fromWebContents(page) ?? undefined,
      ...(at && { x: zoomed(at.x), y: zoomed(at.y) }),
      // The menu may report that it has closed just before it reports the click.
      callback: () => setTimeout(resolve, 100),
    }),
  );
}
