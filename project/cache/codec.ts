// How a kind of result becomes bytes, for the cache and for another thread.

export interface Codec<Value> {
  encode(value: Value): Uint8Array[];
  /** Takes the parts that `encode` gave, or all of them in one. */
  decode(parts: Uint8Array[]): Value;
}

export const NEWLINE = 10;

export const JSON_CODEC: Codec<unknown> = {
  encode: (value) => [Buffer.from(JSON.stringify(value))],
  decode: ([bytes]) => JSON.parse(textIn(bytes!)),
};

export function textIn({ buffer, byteOffset, length }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, length).toString();
}

/** JSON has no line end of its own, so a line of it can head other bytes. */
export function firstLineOf(bytes: Uint8Array): [line: string, rest: Uint8Array] {
  const end = bytes.indexOf(NEWLINE);
  return [textIn(bytes.subarray(0, end)), bytes.subarray(end + 1)];
}
