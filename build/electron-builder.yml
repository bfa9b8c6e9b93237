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

# All else is bundled into dist. Only the database's binary and the list of towns are read from node_modules.
files:
  - dist
  - "!dist/{types,index.cjs,sarplan.cjs,loopback.cjs}"
  - "!node_modules/{zod,node-addon-api,@types,undici-types}/**"
  - "!node_modules/better-sqlite3/{src,deps,binding.gyp}"
  - "!node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}.node)"
asarUnpack:
  - "**/*.node"

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  resetAdHocDarwinSignature: true

linux:
  target: [AppImage, deb]
  category: Science
  maintainer: The Sarplan contributors
  synopsis: Offline planner for radar satellite constellations
win:
  target: [nsis, zip]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  target: [dmg]
  category: public.app-category.productivity
