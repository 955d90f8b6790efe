import { expect, test } from "vitest";
import { inspect } from "../../src/index.js";
import { bytesOf, edgesOf } from "../support.js";

const header = (vars) =>
  `$timescale\n 10ns\n$end\n$scope module top $end\n${vars}\n$upscope $end\n$enddefinitions $end\n`;

test("vectors are split into bits, and short values extend with zeros", async () => {
  const file = `${header("$var reg 3 #! db [2:0] $end $var real 64 r volts $end")}#0 $dumpvars b101 #! r3.3 r $end #2 b1 #! #3 b10 #!\n`;
  expect(await edgesOf(file)).toMatchObject({
    channels: ["db[0]", "db[1]", "db[2]"],
    edges: [
      [0, 5],
      [20, 1],
      [30, 2],
    ],
  });
});

test("x is no edge, at the start or later, and z reads high", async () => {
  const file = `${header("$var wire 1 a A $end $var wire 1 b B $end")}#0 xa 0b #1 1b #2 1a #3 xa #4 0a #5 za\n`;
  expect((await edgesOf(file)).edges).toEqual([
    [0, 1],
    [10, 3],
    [40, 2],
    [50, 3],
  ]);
});

test("one name in two scopes is told apart, and one wire under two names is one channel", async () => {
  const vars =
    "$var wire 1 ! clk $end $scope module lcd $end $var wire 1 $ clk $end $var wire 1 ! tick $end $upscope $end";
  expect((await edgesOf(`${header(vars)}#0 0! 1$\n`)).channels).toEqual(["top.clk", "top.lcd.clk"]);
});

test("repeated times merge, and a pulse of no length is reported", async () => {
  const file = `${header("$var wire 1 ! A $end $var wire 1 % B $end")}#0\n0!\n#0\n0%\n#5\n1!\n#5\n1%\n#7\n0!\n#7\n1!\n`;
  expect((await edgesOf(file)).edges).toEqual([
    [0, 0],
    [50, 3],
  ]);
  expect((await inspect(bytesOf(file))).warnings).toEqual([expect.stringContaining("1 pulse of zero length")]);
});

test("a file with no timescale, scope or end of definitions is read, with a warning", async () => {
  const file = "$var wire 1 ! A $end\n$dumpvars\n0!\n$end\n#0\n#4\n1!\n";
  expect((await edgesOf(file)).edges).toEqual([
    [0, 0],
    [4, 1],
  ]);
  expect((await inspect(bytesOf(file))).warnings[0]).toContain("no $timescale");
});

test("a large memory is passed over, and a short array beside it is kept", async () => {
  const words = (name, count, width) =>
    Array.from({ length: count }, (_, i) => `$var reg ${width} ${name}${i} ${name}[${i}] [${width - 1}:0] $end\n`);
  const vars = `${words("mem", 2100, 32).join("")}${words("fifo", 1, 2)}$var wire 1 ! A $end`;
  expect(await edgesOf(`${header(vars)}#0 0! b0 fifo0 b101 mem7 #1 1!\n`)).toMatchObject({
    channels: ["fifo[0][0]", "fifo[0][1]", "A"],
    edges: [
      [0, 0],
      [10, 4],
    ],
  });
});

test("the analog readings that sigrok-cli prints amid its VCD are passed over", async () => {
  const body = "#0 0!\nA0: 3.3000 V DC\nSDA: -1.0 V DC\n#1 1!\n";
  expect((await edgesOf(`$version libsigrok 0.5.2 $end ${header("$var wire 1 ! A $end")}${body}`)).edges).toEqual([
    [0, 0],
    [10, 1],
  ]);
});
