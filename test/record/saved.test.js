import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ParallelHost } from "../../captures/generator/buses.js";
import { toSigrok } from "../../captures/generator/formats.js";
import { openSaved } from "../../src/record/saved.js";
import { Timeline } from "../../src/web/timeline.js";
import { lcdscope, scratchFolder } from "../support.js";

test("a long capture's report stays under 10 MB, keeps the edges of a late violation, and says what it left out", () => {
  const host = new ParallelHost({ style: "8080", setup: 250, pulse: 500, hold: 500 }).command(0x3d);
  let state = 1;
  for (let i = 0; i < 600_000; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    if (i === 400_000) host.wave.set("WR", 0).wait(50).set("WR", 1).wait(1000);
    host.strobe(true, state >>> 24).wait(((state >>> 20) % 4) * 50);
  }
  const [capture, page] = ["long.sr", "report.html"].map((name) => join(scratchFolder(), name));
  writeFileSync(capture, toSigrok(host.wave.sampled(20e6)));
  lcdscope([capture, "--chip", "ist7920", "--html", page]);
  const html = readFileSync(page, "utf8");
  const timeline = new Timeline(openSaved(/id="recording"[^>]*>([^<]+)<\/script>\s*<script>/.exec(html)[1]));
  const [{ start, end }] = timeline.recording.report.timing.find(
    ({ rule, verdict }) => rule === "write-pulse" && verdict === "fail",
  ).examples;
  expect(html.length).toBeLessThan(10e6);
  expect(timeline.edges.times.filter((time) => time > start * 1e9 - 1 && time < end * 1e9 + 1)).toHaveLength(2);
  expect(timeline.omissions[0]).toMatch(/^\d+ of \d+ edges$/);
});
