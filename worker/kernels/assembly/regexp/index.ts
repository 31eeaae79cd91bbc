// A module of its own, with its own memory: its table grows at the end of that.
export * from "./layout";
export { translate } from "./translate";
export { sieve } from "./sieve";
export { markMatches } from "./pass";
export { bodyMatches, selectText } from "./table";
export { cross, forget, pick } from "./forwards";
