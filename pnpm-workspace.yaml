packages:
  - packages/*
  - apps/*

engineStrict: true

# It ships its binaries, so its build script is not needed.
ignoredBuiltDependencies:
  - koffi

catalog:
  ml-matrix: ^6.15.1
  zod: ^4.6.7
