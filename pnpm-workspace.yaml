packages:
  - packages/*
  - apps/*

engineStrict: true

# It ships its binaries, and its script only checks for them.
ignoredBuiltDependencies:
  - koffi

catalog:
  ml-matrix: ^6.15.1
  zod: ^4.6.7
