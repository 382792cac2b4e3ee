// A saved file can be longer than a string can, and is then parsed as it goes by.
import { CovariumError, DataError } from "@covarium/core";
import { JSONParser } from "@streamparser/json";

export async function parseLongJson(bytes: AsyncIterable<Uint8Array>, name: string): Promise<unknown> {
  const parser = new JSONParser({ paths: ["$"] });
  let document: unknown;
  parser.onValue = ({ value }) => {
    document = value;
  };
  try {
    for await (const chunk of bytes) parser.write(chunk);
    if (!parser.isEnded) parser.end();
  } catch (cause) {
    if (cause instanceof CovariumError) throw cause;
    throw new DataError("bad-format", `The JSON in ${name} is damaged or cut short.`, "Copy it or save it again.", {
      cause,
    });
  }
  return document;
}
