packages:
  - packages/*
  - apps/*

engineStrict: true

# They ship their binaries, so their build scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - koffi
  - msgpackr-extract

catalog:
  ml-matrix: ^6.15.1
  zod: ^4.6.7
