/** @typedef {{ productName: string, name: string, appId: string }} Identity */

/** @param {string} text */
const slugOf = (text) =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');

/**
 * `name` serves as the package, the executable and the data folder.
 * @param {string} productName
 * @param {string} folderName Gives `name` if the product name has no Latin letters.
 * @param {string | undefined} appId
 * @returns {Identity}
 */
export function identify(productName, folderName, appId) {
  if (!/^[^\s.][^]{0,99}$/.test(productName) || /[\p{Cc}/\\]|\$\{|\s$/u.test(productName)) {
    throw new Error(
      `Invalid name ${JSON.stringify(productName)}: use up to 100 characters, with no slash, "\${" or control character, and no space or dot at the start.`,
    );
  }
  // On macOS the app finds its helpers by this name, and the packager names them without these.
  const [symbol] = /[:?*"<>|]|\.$|^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i.exec(productName) ?? [];
  if (symbol || Buffer.byteLength(productName.normalize('NFD')) > 230) {
    const fault = symbol
      ? `a file name cannot have that '${symbol}'`
      : 'it is too long for a file name';
    throw new Error(
      `Invalid name ${JSON.stringify(productName)}: ${fault}, and on macOS the app would crash as it starts. Leave out : ? * " < > | and a dot at the end.`,
    );
  }
  const name = slugOf(productName) || slugOf(folderName);
  // An executable called "electron" never counts as packaged; Windows reserves the others.
  if (/^(|electron|node-modules|con|prn|aux|nul|(com|lpt)\d)$/.test(name)) {
    throw new Error(
      `Invalid name ${JSON.stringify(productName)}: it gives no usable package name. Choose another name or folder.`,
    );
  }
  appId ??= `com.example.${name.replace(/^\d/, 'app$&')}`;
  if (!/^[a-z][\w-]*(\.[a-z][\w-]*)+$/i.test(appId))
    throw new Error(`Invalid app id ${JSON.stringify(appId)}: it must look like com.example.app.`);
  return { productName, name, appId };
}
