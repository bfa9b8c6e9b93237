appId: org.sarplan.desktop
directories:
  output: release
  buildResources: build
artifactName: ${name}-${version}-${os}-${arch}.${ext}
publish: null
extraMetadata:
  author: The Sarplan contributors
  # A deb must name a home page. The project has none, and this reserved name can never be anyone's.
  homepage: https://sarplan.invalid

# better-sqlite3 ships Node-API binaries, which Electron loads as they are.
npmRebuild: false
electronLanguages: [en-US, en]

# The default AppImage runtime needs libfuse2, which current distributions do not install.
toolsets:
  appimage: 1.0.3

asarUnpack:
  - "**/*.node"

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  resetAdHocDarwinSignature: true

# All else is bundled into dist. Only the database's binary and the list of towns are read from node_modules.
# Each target has the whole list, to keep its own binary: `${platform}` would name the machine that builds, and a list
# of exclusions alone would take in the whole checkout.
linux:
  target: [AppImage, deb, tar.gz]
  files:
    - dist
    - &notForTheWindow "!dist/{types,index.cjs,sarplan.cjs,loopback.cjs}"
    - &bundled "!node_modules/{zod,node-addon-api,@types,undici-types}/**"
    - &databaseSource "!node_modules/better-sqlite3/{src,deps,binding.gyp}"
    - "!node_modules/better-sqlite3/prebuilds/!(linux-${arch}.node)"
  category: Science
  maintainer: The Sarplan contributors
  synopsis: Offline planner for radar satellite constellations
appImage:
  # The default is --no-sandbox.
  executableArgs: []
deb:
  # A list replaces electron-builder's own, which lacks the first three.
  depends:
    - libasound2t64 | libasound2
    - libgbm1
    - libc6 (>= 2.34)
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
win:
  target: [nsis, zip]
  files:
    [dist, *notForTheWindow, *bundled, *databaseSource, "!node_modules/better-sqlite3/prebuilds/!(win32-${arch}.node)"]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target: [dmg]
  # As Electron 45 needs.
  minimumSystemVersion: "13.0"
  files:
    [dist, *notForTheWindow, *bundled, *databaseSource, "!node_modules/better-sqlite3/prebuilds/!(darwin-${arch}.node)"]
  category: public.app-category.productivity
