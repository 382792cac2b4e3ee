import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** The licences of the packages that these files come from, which must travel with their code. */
export function noticesFor(files) {
  const folders = new Set(files.flatMap((file) => file.match(PACKAGE_FOLDER)?.[0] ?? []));
  const notices = [...folders].map((folder) => {
    const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const texts = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
      .map((file) => readFileSync(join(folder, file), "utf8").trim());
    // The Mozilla Public License asks that a copy say where its source is.
    const source = repository ? [`Source: ${repository.url ?? repository}`] : [];
    return [`${name} ${version} (${license})`, ...source, ...texts].join("\n\n");
  });
  return `${["The bundle holds code of these packages.", ...notices.sort()].join(`\n\n${"-".repeat(80)}\n`)}\n`;
}
