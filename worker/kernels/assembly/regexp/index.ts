// A module of its own, with its own memory: its table grows at the end of that.
export * from "./layout";
export { translate } from "./translate";
export { sieve } from "./sieve";
export { markStarts } from "./backwards";
export { cross, forget, pick } from "./forwards";
