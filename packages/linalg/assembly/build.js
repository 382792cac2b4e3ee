// Compiles the kernels and embeds them in a TypeScript module, so that users need no loader and no file lookup.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

// --debug keeps function names for profiles. Warning 112 is about vectors passed to the host, and none is.
const flags = "--outFile kernels.wasm -O3 --runtime stub --enable simd --use abort= --debug --disableWarning 112";
// Growing a memory detaches its buffer, and once that has happened V8 checks every typed array in the program for it,
// at up to twice the cost. So start with 64 MiB, enough for order 1,600; pages take no room until they are used.
const PAGES = { initial: 1024, maximum: 65536 };
const memory = `--importMemory --initialMemory ${PAGES.initial} --maximumMemory ${PAGES.maximum}`;
let binary;
const { error } = await asc.main(["assembly/index.ts", ...flags.split(" "), ...memory.split(" ")], {
  stderr: process.stderr,
  writeFile: (_name, contents) => {
    binary = contents;
  },
});
if (error) throw error;
const bytes = Buffer.from(binary);
// The import of the memory is its two names, its kind, and flags. 1 says that it has a maximum.
const memoryImport = "\x03env\x06memory\x02\x01";
if (!bytes.includes(memoryImport)) throw new Error("The kernels do not import their memory as expected.");
writeFileSync(
  "src/wasm/binary.generated.ts",
  `export const base64: string = "${bytes.toString("base64")}";
export const memoryFlagsAt: number = ${bytes.indexOf(memoryImport) + memoryImport.length - 1};
export const pages = ${JSON.stringify(PAGES)};
`,
);
