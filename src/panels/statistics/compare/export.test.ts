import { expect, test } from "vitest";
import { toCsv } from "./export.js";

const firstRecord = (query) =>
  toCsv(query, [{ algorithm: "kmp", matches: 2 }]).replace(/^.*\r\n/, "");

test.each(["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "  =1"])(
  "%j stays text in a spreadsheet",
  (query) => {
    expect(firstRecord(query)).toBe(`"'${query}","kmp",2\r\n`);
  },
);

test("quotes, commas and line breaks stay inside their cell", () => {
  expect(firstRecord('a,"b"\nc')).toBe('"a,""b""\nc","kmp",2\r\n');
});
