/** Every encoding of `TextDecoder`, and UTF-32 and three DOS code pages, grouped for the menu. */
// prettier-ignore
export const encodingGroups = {
  Unicode: ["UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"],
  Western: ["Windows-1252", "ISO-8859-15", "Macintosh", "IBM850", "IBM437"],
  "Central European": ["Windows-1250", "ISO-8859-2", "ISO-8859-16", "IBM852"],
  Cyrillic: ["Windows-1251", "KOI8-R", "KOI8-U", "IBM866", "ISO-8859-5", "x-mac-cyrillic"],
  Chinese: ["GBK", "GB18030", "Big5"],
  Japanese: ["Shift_JIS", "EUC-JP", "ISO-2022-JP"],
  Korean: ["EUC-KR"],
  Arabic: ["Windows-1256", "ISO-8859-6"],
  Baltic: ["Windows-1257", "ISO-8859-13", "ISO-8859-4"],
  Greek: ["Windows-1253", "ISO-8859-7"],
  Hebrew: ["Windows-1255", "ISO-8859-8", "ISO-8859-8-I"],
  Thai: ["Windows-874"],
  Turkish: ["Windows-1254", "ISO-8859-3"],
  Vietnamese: ["Windows-1258"],
  Other: ["ISO-8859-10", "ISO-8859-14", "x-user-defined"],
} as const;

export type Encoding = (typeof encodingGroups)[keyof typeof encodingGroups][number];

export const encodings: Encoding[] = Object.values(encodingGroups).flat();

/** Those in which a byte beyond ASCII may begin a pair. */
export const doubleByte: Encoding[] = ["GBK", "GB18030", "Big5", "Shift_JIS", "EUC-JP", "EUC-KR"];

export const isUnicode = (encoding: Encoding) => encoding.startsWith("UTF-");
