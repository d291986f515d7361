import { expect, test } from "vitest";
import { builds, Filer } from "../../../support/filer.ts";

test.for(builds)("the list marks a text that it cuts, on the $title", (build) => {
  // An expression's column is 20 wide.
  const start = "Brindle Cross Under";
  const filer = new Filer(build, [
    "CREATE TABLE p",
    "FIELD p Town",
    "FIELD p N number",
    "COLUMNS p trim(Town), N",
    ...["", "e", "ee", "ë", "ëe"].map((end, n) => `ADD p Town = "${start}${end}", N = ${n}`),
  ]);
  expect(filer.rows.map((row) => row.replace("ë", "e"))).toEqual(
    [" 0", "e 1", "e> 2", "e 3", "e> 4"].map((end) => start + end),
  );
});
