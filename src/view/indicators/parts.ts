export { HiddenMatches } from "./hidden-matches.js";
export { ScrollbarMarks } from "./scrollbar.js";
