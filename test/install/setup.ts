import { mkdtempSync, realpathSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../support/examples.js";
import { sh } from "./shell.js";

/** Packs every package into a folder outside the checkout, where the tests make their projects too. */
export default async function setup({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "covarium-install-")));
  await sh(`npm --prefix '${root}' run tarballs -- tarballs`, scratch);
  provide("scratch", scratch);
  return () => rm(scratch, { recursive: true });
}
