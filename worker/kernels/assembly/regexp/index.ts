// A module of its own, with its own memory: its table grows at the end of that.
// prettier-ignore
export {
  SLACK, CURSOR, LAST_END, OPEN_STATE, UNITS_READ, WASTE, PROBES, PROBE_BYTES, LEAD,
  FOUND, MAX_FOUND, MARKS, TEXT, LATER_TEXT, UTF8, CODES, PASS_STATES, BRANCHES,
  MAX_BRANCHES, ROWS, ROW_BYTES, DEAD, MATCHED, STAYS, STAY_BITS, RECORD_BYTES, RECORD_READ,
  RECORD_MARKS,
} from "./layout";
export { translate } from "./translate";
export { sieve } from "./sieve";
export { markMatches } from "./pass";
export { bodyMatches, selectText } from "./table";
export { cross, forget, pick } from "./forwards";
