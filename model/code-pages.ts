// Finds the code page of a file that is not Unicode: from the line that tells an editor, or from its letters.

/** Editors look for their line this near to the start and the end. */
const EDGE_LENGTH = 1024;
const SAMPLE_LENGTH = 8192;
const FOR_AN_EDITOR = /^.*?(?:[;#]|<!--|-\*-|\bvim?:).*?\b(?:(?:file)?(?:en)?coding\s?[:=]|fenc=)\s*([\w-]+)/im;

/** The names of Emacs and Vim that the Encoding Standard does not have. */
const ALIASES: [RegExp, string][] = [
  [/^(cp932|(japanese-)?(shift-jis|cp932))$/, "shift_jis"],
  [/^(japanese-iso-8bit|euc-japan)$/, "euc-jp"],
  [/^(cp936|euc-cn|prc|chinese-(gbk|gb18030|iso-8bit))$/, "gb18030"],
  [/^(cp949|korean-iso-8bit)$/, "euc-kr"],
  [/^(cp950|chinese-big5)$/, "big5"],
  [/^cyrillic-koi8$/, "koi8-r"],
  [/^(?:iso-)?latin-(\d)$/, "latin$1"],
];

const RUSSIAN = /[оеаинтсрвлі]/g;
const KANA = /[\u3041-\u30ff]/g;
const CHINESE =
  "的一是不了在有人中大上到以要可出也和用生成作行分下方法定加其表文件函返回值字符串列如果前名取型程序式模本所使第度合目算入空元素除新";

/** The most frequent letters of each script, and the share of a text's letters that they make up at least. */
const CANDIDATES: [encoding: string, frequent: RegExp, share: number][] = [
  ["windows-1251", RUSSIAN, 0.48],
  ["koi8-r", RUSSIAN, 0.48],
  ["ibm866", RUSSIAN, 0.48],
  ["windows-1253", /[αοιετνησςάέίό]/g, 0.48],
  ["shift_jis", KANA, 0.25],
  ["euc-jp", KANA, 0.25],
  ["euc-kr", /[이다는을를의에가하고한로지기서수리사자어시인정대도있니합환반값함은으된면과와일문열스트]/g, 0.25],
  ["gb18030", new RegExp(`[${CHINESE}，。这个为们来时会对于数参将并则结输计变长两换调]`, "g"), 0.25],
  ["big5", new RegExp(`[${CHINESE}，。這個為們來時會對於數參將並則結輸計變傳長兩換調]`, "g"), 0.25],
];

/** The charset that an Emacs `coding:` or a Vim `fileencoding=` names. `bytes` has a character for each byte. */
export function charsetForEditors(bytes: string): string | undefined {
  const edges = `${bytes.slice(0, EDGE_LENGTH)}\n${bytes.slice(-EDGE_LENGTH)}`;
  const name = FOR_AN_EDITOR.exec(edges)?.[1]!
    .toLowerCase()
    .replace(/-(unix|dos|mac)$|-+$/, "");
  const alias = ALIASES.find(([pattern]) => pattern.test(name ?? ""));
  return alias ? name!.replace(...alias) : name;
}

/** The code page in which `bytes` read as a language that is not written in Latin letters, if only one fits well. */
export function guessCodePage(bytes: Uint8Array): string | undefined {
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(start, start + SAMPLE_LENGTH);
  const [best, second = { fit: 0 }] = CANDIDATES.map(([encoding, frequent, share]) => ({
    encoding,
    fit: shareOf(frequent, sample, encoding) / share,
  })).sort((a, b) => b.fit - a.fit);
  return best!.fit >= 1 && best!.fit > second.fit * 1.25 ? best!.encoding : undefined;
}

function shareOf(frequent: RegExp, sample: Uint8Array, encoding: string): number {
  let text: string;
  try {
    // As a stream, since the sample may end within a character.
    text = new TextDecoder(encoding, { fatal: true }).decode(sample, { stream: true });
  } catch {
    return 0;
  }
  // Accented Latin letters stand alone, and those of other scripts in words.
  const hits = (text.match(/[^\0-\x7f]{2,}/g) ?? []).join("").match(frequent)?.length ?? 0;
  return hits < 3 ? 0 : hits / text.replace(/[\0-\x7f]+/g, "").length;
}

/** Where text that was read as Windows-1252 has a row of letters that no Western language has; else -1. */
export function firstGarbled(text: string): number {
  return text.search(/(?![^\0-\x7f]?(.)\1\1)[\x81-\xffŒœŠšŸŽžƒ‚„†‡ˆ‰‹›˜]{4}/);
}
