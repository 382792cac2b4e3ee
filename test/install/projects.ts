import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";
import { sh } from "./shell.js";

export const scratch = inject("scratch");

export function tarball(name) {
  const folder = join(scratch, "tarballs");
  return join(
    folder,
    readdirSync(folder).find((file) => new RegExp(`^covarium-${name}-\\d`).test(file)),
  );
}

export function emptyFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

/** A new project with these of our packages installed, and `others` from the registry. */
export async function project(name, packages, others = "") {
  const folder = emptyFolder(name);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  if (packages.length > 0) await sh(`npm install ${packages.map(tarball).join(" ")} ${others}`, folder);
  return folder;
}
