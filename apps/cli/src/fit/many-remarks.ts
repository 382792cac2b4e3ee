// The notes, warnings and errors of many files. What several share is said once.
import { listNames } from "@covarium/core";
import { divertMessages, type Label, tell } from "../messages.js";

export class Remarks {
  readonly #found = new Map<string, { label: Label; message: string; files: Set<string> }>();

  /** Keeps what is told during the work as being of this file. */
  about<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
    return divertMessages((label, message) => {
      const remark = this.#found.get(label + message) ?? { label, message, files: new Set() };
      this.#found.set(label + message, remark);
      remark.files.add(file);
    }, work);
  }

  warningsOf(file: string): number {
    return [...this.#found.values()].filter(({ label, files }) => label === "warning" && files.has(file)).length;
  }

  print(total: number): void {
    for (const wanted of ["note", "warning", "error"])
      for (const { label, message, files } of this.#found.values())
        if (label === wanted)
          tell(label, `In ${files.size === total && total > 1 ? "every file" : listNames([...files])}: ${message}`);
  }
}
