import { characterEntities } from "character-entities";

// Browsers also take `&lt` and its like without the semicolon, and authors rely on that.
const ENTITY = /&(?:#(\d{1,7});|#[xX]([\da-fA-F]{1,6});|([a-zA-Z][a-zA-Z\d]{1,31});|(lt|gt|amp|quot|nbsp)(?![\w=]))/g;

export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(ENTITY, (whole, decimal?: string, hex?: string, named?: string, bare?: string) => {
    const name = named ?? bare;
    if (name !== undefined) return Object.hasOwn(characterEntities, name) ? characterEntities[name]! : whole;
    return characterOf(decimal === undefined ? parseInt(hex!, 16) : Number(decimal));
  });
}

/**
 * An example is verbatim, unless its author has evidently escaped it for newlispdoc's HTML: it spells brackets or
 * arrows as entities, and has none of its own. `(escape "<") => "&lt;"` thus stays as it is.
 */
export function unescapedExample(code: string): string {
  if (!/&(?:[lg]t|r[aA]rr);/.test(code)) return code;
  return /[<&]|[^=\n-]>/.test(code.replace(ENTITY, "")) ? code : decodeEntities(code);
}

function characterOf(code: number): string {
  const isControl = (code < 0x20 && code !== 9 && code !== 10) || (code >= 0x7f && code < 0xa0);
  const isSurrogate = code >= 0xd800 && code < 0xe000;
  return isControl || isSurrogate || code > 0x10ffff ? "\ufffd" : String.fromCodePoint(code);
}
