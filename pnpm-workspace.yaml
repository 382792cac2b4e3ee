packages:
  - packages/*
  - apps/*

engineStrict: true

catalog:
  ml-matrix: ^6.15.1
  zod: ^4.6.7
