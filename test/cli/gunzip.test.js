import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { nodeGunzip } from "../../src/cli/gunzip.js";

/** Several megabytes, no two stretches of which are alike, so that a buffer that is reused too soon shows. */
function member(first, words) {
  const plain = Buffer.from(Int32Array.from({ length: words }, (_, i) => first + (i >> 4)).buffer);
  const packed = gzipSync(plain, { level: 1 });
  async function* pieces() {
    for (let at = 0; at < packed.length; at += 20_000) yield packed.subarray(at, at + 20_000);
  }
  return { plain, pieces };
}

const MEMBERS = [member(0, 1 << 21), member(1 << 24, 1_500_001)];

test("with buffers reused, each chunk holds until the next is asked for, while another member inflates too", async () => {
  const buffers = new Set();
  let chunks = 0;
  const read = async ({ plain, pieces }) => {
    let at = 0;
    for await (const chunk of nodeGunzip(pieces(), true)) {
      await new Promise((done) => setTimeout(done, 1));
      expect(plain.subarray(at, at + chunk.length).equals(chunk)).toBe(true);
      at += chunk.length;
      buffers.add(chunk.buffer);
    }
    expect(at).toBe(plain.length);
    chunks += Math.ceil(at / 2 ** 19);
  };
  await Promise.all(MEMBERS.map(read));
  if (process.versions.node.startsWith("20.")) expect(buffers.size).toBeLessThan(chunks / 2);
});

test("without that, the chunks may be kept", async () => {
  const chunks = [];
  for await (const chunk of nodeGunzip(MEMBERS[0].pieces())) chunks.push(chunk);
  expect(Buffer.concat(chunks).equals(MEMBERS[0].plain)).toBe(true);
});
