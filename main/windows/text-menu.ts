import { app, type ContextMenuParams, Menu, type WebContents } from 'electron';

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
