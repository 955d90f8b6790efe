import { readFileSync, writeFileSync } from "node:fs";
import { GENERATED, refreshed } from "./tables.js";

for (const page of Object.keys(GENERATED)) {
  const path = new URL(page, import.meta.url);
  writeFileSync(path, refreshed(page, readFileSync(path, "utf8")));
}
