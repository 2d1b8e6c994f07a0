# The product name and version come from package.json. See docs/packaging.md.
appId: com.example.electron-esm-starter
# With no space in it: GitHub would rename such a file, and the update feed would not find it.
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: assets

# An allow-list. electron-builder adds package.json and the `dependencies` by itself.
files:
  - out/**
  - '!**/*.{map,ts,mts,cts}'
  - '!**/.env*'
# The system loads an addon's libraries, and it cannot look into an asar.
asarUnpack:
  - '**/*.{node,so,so.*,dylib,dll}'
# Node-API addons need no rebuild (rule native-addon). Packaging says so if one does.
npmRebuild: false

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  grantFileProtocolExtraPrivileges: false
  enableCookieEncryption: true
  # Flipping fuses breaks the signature, without which Apple Silicon will not start the app.
  resetAdHocDarwinSignature: true

# Updates are off until this names a feed, as in { provider: generic, url: https://example.com/app }
publish: null

linux:
  target: [AppImage, deb, tar.gz]
  executableName: electron-esm-starter
  category: Utility
  maintainer: Maintainer <maintainer@example.com>
appImage:
  executableArgs: [] # The default is --no-sandbox.
  # With no version in its name, an update keeps the file's path, and so the user's shortcuts work.
  artifactName: ${name}-${os}-${arch}.${ext}
deb:
  # electron-builder's defaults, and two libraries that Electron links and those leave out.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libasound2t64 | libasound2
win:
  target: nsis
  executableName: electron-esm-starter
mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
    - { target: zip, arch: [arm64, x64] }
