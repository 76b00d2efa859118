// How a kind of result becomes bytes, for the cache and for another thread.

export type Encoded = [head: Uint8Array] | [head: Uint8Array, tail: Uint8Array];

/** The tail holds what is large and often not needed. */
export interface Codec<Value> {
  encode(value: Value): Encoded;
  decode(head: Uint8Array, tail: () => Uint8Array): Value;
}

export const NEWLINE = 10;

export const JSON_CODEC: Codec<unknown> = {
  encode: (value) => [Buffer.from(JSON.stringify(value))],
  decode: (head) => JSON.parse(textIn(head)),
};

export function textIn({ buffer, byteOffset, length }: Uint8Array): string {
  return Buffer.from(buffer, byteOffset, length).toString();
}

/** JSON has no line end of its own, so a line of it can head other bytes. */
export function firstLineOf(bytes: Uint8Array): [line: string, rest: Uint8Array] {
  const end = bytes.indexOf(NEWLINE);
  return [textIn(bytes.subarray(0, end)), bytes.subarray(end + 1)];
}
