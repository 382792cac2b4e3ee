// The commands and flags that the help lists, as text without its words.
import { statedDefault } from "./options.js";

/** The entries of a page of help: a term two spaces in, and its description, which may run over several lines. */
function entriesOf(help) {
  return Array.from(help.matchAll(/^ {2}(\S.*(?:\n {3,}\S.*)*)/gm), ([, entry]) => entry.replace(/\s+/g, " "));
}

export function commandsOf(help) {
  return entriesOf(help.split("Commands:")[1].split("\n\n")[0])
    .map((entry) => entry.split(" ")[0])
    .filter((name) => name !== "help")
    .sort();
}

export function describeFlags(help) {
  const flags = entriesOf(help).flatMap((entry) => {
    const [, flag, value] = /^((?:-\w, )?--[\w-]+)(?: ([<[])\S+[>\]])?/.exec(entry) ?? [];
    if (!flag) return [];
    const listed =
      /\(choices: ((?:"[^"]*"(?:, )?)+)/.exec(entry)?.[1].match(/"[^"]*"/g) ??
      /one of ([\w, -]+)[;)]/.exec(entry)?.[1].split(", ");
    const shown = listed?.map((choice) => choice.replaceAll('"', "")).join("|") ?? "value";
    const fallback = statedDefault(entry);
    return [`${flag}${{ "<": ` <${shown}>`, "[": ` [${shown}]` }[value] ?? ""}${fallback ? ` = ${fallback}` : ""}`];
  });
  const operands =
    /^Usage: .*/
      .exec(help)[0]
      .replace(/\[(options|flags)\]|\[--method.*/g, "")
      .match(/[<[]\w+[>\]]/g) ?? [];
  return [...operands, ...new Set(flags.sort())];
}
