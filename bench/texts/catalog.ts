// Every text of the benchmark, by name and size.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { logLines, randomDna } from "../../src/demo/samples/generate.js";
import { sizeLabel } from "../report.js";
import { installedCode } from "./code.js";
import { dictionaryText } from "./dictionary.js";
import { compilerMessages, languageNames } from "./scripts.js";

export const allCode: Sample = { name: "Code", megabytes: 40 };
export const prose: Sample = { name: "Prose", megabytes: 10 };

/** The real texts that do not repeat, with all that there is of each. */
export const realTexts = [allCode, prose];

/** What most sections run on. */
export const largeCode: Sample = { name: "Code", megabytes: 32 };

function serverLog(megabytes: number): string {
  const lines = logLines();
  let log = "";
  while (log.length < megabytes * 1e6) log += `${lines.next().value}\n`;
  return log;
}

const sources = {
  Code: () => installedCode(allCode.megabytes),
  // Unlike Code, it parses.
  Script: () =>
    readFileSync(createRequire(import.meta.url).resolve("typescript"), "utf8").slice(0, 2e6),
  Prose: dictionaryText,
  Russian: () => compilerMessages("ru"),
  Chinese: () => compilerMessages("zh-cn"),
  Czech: () => compilerMessages("cs"),
  Japanese: () => compilerMessages("ja"),
  Korean: () => compilerMessages("ko"),
  Hindi: () => languageNames("hi"),
  Thai: () => languageNames("th"),
  DNA: () => randomDna(9_999_999),
  Log: () => serverLog(32),
  a: () => "a".repeat(99_999),
  ab: () => "ab".repeat(49_999),
};

export type TextName = keyof typeof sources;

export interface Sample {
  name: TextName;
  megabytes: number;
}

export const isTextName = (name: string): name is TextName => Object.hasOwn(sources, name);

const made = new Map<TextName, Buffer>();

function sourceOf(name: TextName): Buffer {
  const bytes = made.get(name) ?? Buffer.from(`${sources[name]().trimEnd()}\n`);
  made.set(name, bytes);
  return bytes;
}

/** Whole lines from the start of the text, which is repeated if it is too short. */
export function bytesOf({ name, megabytes }: Sample): Buffer {
  const bytes = Buffer.alloc(Math.round(megabytes * 1e6), sourceOf(name));
  const end = bytes.lastIndexOf("\n");
  return end < 0 ? bytes : bytes.subarray(0, end);
}

export const textOf = (sample: Sample) => bytesOf(sample).toString();

/** The most of a sample that does not repeat. */
export function unitOf({ name, megabytes }: Sample): string {
  return textOf({ name, megabytes: Math.min(megabytes, sourceOf(name).length / 1e6) });
}

export function labelOf({ name, megabytes }: Sample): string {
  const repeated = sourceOf(name).length < megabytes * 1e6;
  return `${name}, ${sizeLabel(megabytes)}${repeated ? " (repeated)" : ""}`;
}
