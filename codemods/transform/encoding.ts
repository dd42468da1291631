import { isUtf8 } from "node:buffer";

export interface Decoded {
  /** With its byte order mark, if it has one. */
  text: string;
  encoding: string;
  /** Gives back every untouched byte. It is absent, or gives `undefined`, where that is not certain. */
  encode?: (text: string) => Buffer | undefined;
}

export function decode(bytes: Buffer): Decoded {
  const mark = bytes.subarray(0, 4).toString("hex");
  const unreadable = (encoding: string) => ({ text: bytes.toString("latin1"), encoding });
  if (mark === "fffe0000" || mark === "0000feff") return unreadable("UTF-32");
  if (/^(fffe|feff)/.test(mark)) {
    if (bytes.length % 2) return unreadable("UTF-16 that is cut short");
    const inOrder = (units: Buffer) => (mark.startsWith("feff") ? Buffer.from(units).swap16() : units);
    return {
      text: inOrder(bytes).toString("utf16le"),
      encoding: "UTF-16",
      encode: (text) => inOrder(Buffer.from(text, "utf16le")),
    };
  }
  if (bytes.subarray(0, 4).includes(0))
    return unreadable("UTF-16 with no byte order mark, or another binary form");
  if (isUtf8(bytes))
    return { text: bytes.toString("utf8"), encoding: "UTF-8", encode: (text) => Buffer.from(text, "utf8") };
  // Latin-1 maps each byte to one character and back, so it keeps any other single-byte encoding as well.
  const encode = (text: string) => (/[\u0100-\uffff]/.test(text) ? undefined : Buffer.from(text, "latin1"));
  return { text: bytes.toString("latin1"), encoding: "Latin-1 (not valid UTF-8)", encode };
}
