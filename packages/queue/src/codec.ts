// Values as bytes, with every bit of every number.
import { DefaultDeserializer, serialize } from "node:v8";

export const encode: (value: unknown) => Buffer = serialize;

/** Node can read only its own and older versions of V8's format. */
export const FORMAT = serialize(null)[1];

export function decode(bytes: Buffer): unknown {
  const reader = new DefaultDeserializer(bytes) as DefaultDeserializer & { _readHostObject(): ArrayBufferView };
  const readView = reader._readHostObject.bind(reader);
  // Node's typed arrays are views of the message. A structured clone, which a task is promised, has storage of its own.
  reader._readHostObject = () => {
    const view = readView();
    return view instanceof DataView ? view : Uint8Array.prototype.slice.call(view);
  };
  reader.readHeader();
  return reader.readValue();
}
