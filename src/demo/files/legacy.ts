// Guesses among the encodings before Unicode. Its detector is large, so it is loaded on demand.
import { chardet } from "jschardet";
import { decoderFor, REPLACEMENT } from "./decode.js";
import { doubleByte, encodings, type Encoding } from "./encodings.js";
import { areWestern, tellingWords } from "./western.js";

export interface Guess {
  encoding: Encoding;
  /** The name of one that fits much better, but that cannot be read here. */
  unreadable?: string;
}

interface Candidate {
  name: string;
  encoding: Encoding | undefined;
  score: number;
}

/** The detector's names that `encodingNamed` cannot work out. */
const ALIASES: Partial<Record<string, Encoding>> = {
  big5hkscs: "Big5",
  cp932: "Shift_JIS",
  shift_jis_2004: "Shift_JIS",
  cp949: "EUC-KR",
  euc_kr: "EUC-KR",
  euc_jis_2004: "EUC-JP",
  gb18030: "GBK",
  cp858: "IBM850",
  "iso8859-1": "Windows-1252",
  "iso8859-9": "Windows-1254",
  "tis-620": "Windows-874",
  "mac-roman": "Macintosh",
  "mac-cyrillic": "x-mac-cyrillic",
};

/** Few files are in these, so they need a clear lead over a neighbour that is much like them. */
const RARE = /^(ISO-8859-(3|4|10|13|14|16)|IBM852|x-mac-cyrillic)$/;
const RARE_WEIGHT = 0.75;
/** Those in which text can pass for Western. */
const LATIN = /^(Windows-125[0478]|ISO-8859-(2|13|15|16)|IBM(437|850|852)|Macintosh)$/;
const OLD_WESTERN: Encoding[] = ["Macintosh", "IBM850", "IBM437"];
const CLOSE_SCORE = 0.8;
/** With fewer different words than this, the detector's scores are mostly chance. */
const AMPLE_WORDS = 12;
/** With no more bytes beyond ASCII than this, the detector does not ask that they be varied. */
const PLAIN_START_BYTES = 14;
const LINE_FEED = 10;

function encodingNamed(name: string): Encoding | undefined {
  const spellings = ["windows-", "ibm"].map((prefix) =>
    name.replace(/^cp/, prefix).replace("iso8859", "iso-8859"),
  );
  return ALIASES[name] ?? encodings.find((one) => spellings.includes(one.toLowerCase()));
}

function rank(sample: Uint8Array): Candidate[] {
  // Told that more follows, the detector forgives a last character that is cut.
  const longer = new Uint8Array(sample.length + 1);
  longer.set(sample);
  const options = { maxBytes: sample.length, ignoreThreshold: true, compatNames: false };
  return chardet.detectAll(longer, options).flatMap(({ encoding: name, confidence }) => {
    if (!name) return [];
    const encoding = encodingNamed(name);
    return { name, encoding, score: confidence * (RARE.test(encoding ?? "") ? RARE_WEIGHT : 1) };
  });
}

/**
 * The detector rules a double-byte encoding out for one bad byte, or for too few different
 * characters, as in a log. So it is asked again about the sound lines, and then about their start.
 */
function rankRuledOut(sample: Uint8Array, encoding: Encoding): Candidate[] {
  const decode = decoderFor(encoding);
  const sound: number[] = [];
  for (let from = 0; from < sample.length;) {
    const line = sample.subarray(from, sample.indexOf(LINE_FEED, from) + 1 || sample.length);
    if (!decode(line, true).includes(REPLACEMENT)) sound.push(...line);
    from += line.length;
  }
  if (3 * sound.length < 2 * sample.length) return [];
  const rankOwn = (bytes: number[]) =>
    rank(new Uint8Array(bytes)).filter((candidate) => candidate.encoding === encoding);
  const whole = sound.length < sample.length ? rankOwn(sound) : [];
  if (whole.length > 0) return whole;
  let high = 0;
  return rankOwn(sound.filter((byte) => (high += byte >> 7) <= PLAIN_START_BYTES));
}

function rankAll(sample: Uint8Array): Candidate[] {
  // The detector takes a sample with control characters for binary data.
  const text = sample.filter((byte) => byte >= 32 || [9, LINE_FEED, 13].includes(byte));
  const ranking = rank(text);
  const ruledOut = doubleByte.filter((one) => !ranking.some(({ encoding }) => encoding === one));
  ranking.push(...ruledOut.flatMap((encoding) => rankRuledOut(text, encoding)));
  return ranking.sort((a, b) => b.score - a.score);
}

const wordsIn = (sample: Uint8Array, encoding: Encoding) =>
  tellingWords(decoderFor(encoding)(sample, true));

/** Among few accents the scores lie close, so one in which the words make sense goes first. */
function bestReadable(ranking: Candidate[], sample: Uint8Array): Candidate | undefined {
  const best = ranking.find(({ encoding }) => encoding);
  const sensible = ranking.find(
    ({ encoding, score }) =>
      encoding &&
      OLD_WESTERN.includes(encoding) &&
      score >= CLOSE_SCORE * (best?.score ?? 0) &&
      areWestern(wordsIn(sample, encoding)),
  );
  return sensible ?? best;
}

/** How many times better than Windows-1252 another must fit a text that looks Western. */
function leadNeeded(words: number): number {
  if (words < 3) return Infinity;
  return words < AMPLE_WORDS ? 4 : 1.1;
}

function chooseForWestern(ranking: Candidate[], words: number): Encoding {
  const western = ranking.find(({ encoding }) => encoding === "Windows-1252")?.score ?? 0;
  const rival = ranking.find(({ encoding }) => LATIN.test(encoding ?? ""));
  const wins = rival?.encoding && rival.score > Math.max(western, 0.02) * leadNeeded(words);
  return (wins && rival.encoding) || "Windows-1252";
}

/** The sample is what `gatherEvidence` found. */
export function guessLegacy(sample: Uint8Array): Guess {
  const text = decoderFor("Windows-1252")(sample, true);
  const words = tellingWords(text);
  const ranking = rankAll(sample);
  if (areWestern(words)) return { encoding: chooseForWestern(ranking, words.length) };
  const best = bestReadable(ranking, sample);
  const encoding = best?.encoding ?? "Windows-1252";
  const hasFourByteCode = /[^\0-\x7f]\d[^\0-\x7f]\d/.test(text);
  if (encoding === "GBK" && hasFourByteCode) return { encoding: "GB18030" };
  const top = ranking.at(0);
  const isOutdone =
    top && words.length >= AMPLE_WORDS && CLOSE_SCORE * top.score > (best?.score ?? 0);
  return { encoding, unreadable: isOutdone ? top.name : undefined };
}
