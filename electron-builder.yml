# The project has no domain. example.org, which is reserved for examples, stands in wherever one is required.
appId: org.example.tacet
productName: Tacet
artifactName: ${name}-${version}-${os}-${arch}.${ext}

directories:
  buildResources: resources
  output: release

extraMetadata:
  main: dist/electron/main.js
  desktopName: tacet.desktop
  homepage: https://example.org/tacet

# Everything is bundled into dist, so the app has no node_modules.
npmRebuild: false
files:
  - dist/**
  - mml-samples/**
  - "!dist/{.built,library,types}/**"
  - "!**/*.test.ts"
  - "!node_modules/**"

# Worker threads cannot read the archive, so host/folders.ts looks in its unpacked twin.
# package.json is there to tell them that a .js file is an ES module.
asarUnpack:
  - package.json
  - dist/**
  - mml-samples/**

extraResources:
  - from: LICENSE
    to: LICENSE.txt
  - from: dist/THIRD-PARTY-NOTICES.txt
    to: THIRD-PARTY-NOTICES.txt

fileAssociations:
  - ext: mml
    name: Tacet piece
    description: Tacet piece
    mimeType: application/x-tacet-mml
    role: Editor

publish: null

linux:
  target: [AppImage, deb]
  icon: resources/icon.png
  category: AudioVideo;Audio;Music
  synopsis: Compose with music graphs
  maintainer: The Tacet developers <tacet@example.org>
  syncDesktopName: true

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  icon: resources/icon.png
  category: public.app-category.music
  # An ad hoc signature, without which Apple silicon will not run the app. It rules out the hardened runtime.
  identity: "-"
  hardenedRuntime: false

win:
  target: nsis
  icon: resources/icon.png

nsis:
  oneClick: false
  # File associations need it.
  perMachine: true
  allowToChangeInstallationDirectory: true
