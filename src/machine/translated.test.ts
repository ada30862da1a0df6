/** The interpreter and the translator have to leave the same state at every frame. */
import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { translator } from "../cpu/translator";
import { HotCode } from "../cpu/wasm/hot-code";
import { bootCase, isUnfinished, parseCases } from "./cases";
import { Machine } from "./machine";
import { encodeData } from "./state/plain-data";
import { boot, outputOf, runFor } from "./testing/boot";
import { RANDOM_DIALECTS, randomLoops } from "./testing/random-loops";
import { shelf } from "./testing/roms";

const FILES = import.meta.glob("../../roms/tests/*/*.cases", { query: "?raw", import: "default", eager: true });

const eager = (interval = 1) => new HotCode({ samples: 1, traced: interval % 3 === 0 ? 200 : 0, interval });
const INTERPRETER_ONLY = { run() {} };

function using(accelerator, work) {
  const before = translator.current;
  translator.current = accelerator;
  try {
    return work();
  } finally {
    translator.current = before;
  }
}

function cpuState(machine) {
  return Buffer.from(
    encodeData({ cpu: machine.process?.cpu.save() ?? null, budget: machine.budget, output: outputOf(machine) }),
  );
}

/** Gives the first frame after which the two differ, or 0. */
function firstDifference(start, hot, goesOn) {
  const [plain, translated] = [start(), start()];
  while (goesOn(plain)) {
    using(INTERPRETER_ONLY, () => plain.frame());
    using(hot, () => translated.frame());
    if (!cpuState(plain).equals(cpuState(translated))) return plain.frames;
  }
  return 0;
}

const forFrames = (count) => (machine) => machine.status === "running" && machine.frames < count;

function compareRandom(dialect, seeds) {
  let [spent, compiled] = [0, 0];
  for (const seed of seeds) {
    const source = randomLoops(dialect, seed);
    const options = { clock: seed % 5 === 0 ? "real" : 200 + seed * 37, word: seed % 2 === 0 ? 20 : 32 };
    const hot = eager(1 + (seed % 7));
    expect(
      firstDifference(() => boot(dialect, source, options), hot, forFrames(25)),
      `seed ${seed}:\n${source}`,
    ).toBe(0);
    spent += hot.fuelSpent;
    compiled += Number(boot(dialect, source).process?.compiled.program.problems.length === 0);
  }
  expect(compiled).toBe(seeds.length);
  expect(spent / seeds.length).toBeGreaterThan(300);
}

const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);

describe.each(RANDOM_DIALECTS)("random programs in %s", (dialect) => {
  it("run the same", () => compareRandom(dialect, range(1, 4)));
  it("run the same, many more", { tags: ["sweep"] }, () => compareRandom(dialect, range(5, 60)));
});

describe("every case runs the same", { tags: ["sweep"] }, () => {
  it.each(Object.keys(FILES).map((path) => [path.split("/").slice(-2).join("/"), path]))("in %s", (name, path) => {
    const differing = parseCases(FILES[path], name).filter((wanted) => {
      // Some cases fill a limit, which would take long with a look at every statement.
      const start = () => Object.assign(bootCase(wanted), { clock: 1500 });
      return firstDifference(start, eager(), (machine) => isUnfinished(wanted, machine) && machine.frames < 3) > 0;
    });
    expect(differing.map((wanted) => wanted.name)).toEqual([]);
  });
});

it.each(shelf("games"))("runs $name the same", { tags: ["sweep"] }, ({ cartridge }) => {
  expect(firstDifference(() => new Machine(cartridge), eager(50), forFrames(20))).toBe(0);
});

it.each([
  ["basic", "arithmetic.bas"],
  ["basic", "arrays.bas"],
  ["basic", "game.bas"],
  ["whistle", "calls.whi"],
  ["quby", "calls.qb"],
  ["torque", "arithmetic.cs"],
])("spends most of a %s loop (%s) in translated code, unasked", (dialect, name) => {
  const hot = new HotCode();
  const start = () => boot(dialect, readFileSync(`roms/bench/${name}`, "utf8"), { clock: 100_000 });
  expect(firstDifference(start, hot, forFrames(4))).toBe(0);
  expect(hot.fuelSpent).toBeGreaterThan(300_000);
});

it("faults at the same depth of recursion, and goes on from a state whose arrays it had moved", () => {
  const endless = "fn f(n: i32): i32 { return f(n + 1) + 1 }\nfn main() { f(0) }";
  expect(firstDifference(() => boot("whistle", endless), eager(), forFrames(2))).toBe(0);
  using(eager(), () => {
    const machine = runFor(boot("basic", "DIM A(200000)\n@L\nA(5)=A(5)+1:GOTO @L", { clock: 1000 }), 60);
    const state = machine.save();
    const counts = range(0, 5).map(() => {
      machine.restore(state);
      return runFor(machine, 1).process.cpu.arrays[0].numbers[5];
    });
    expect(counts).toEqual(counts.map(() => state.cpu.grids[0].numbers[5] + 500 * 4096));
  });
});

it("interprets where the host refuses to compile", () => {
  const refusal = vi.spyOn(WebAssembly, "Module").mockImplementation(function refuse() {
    throw new WebAssembly.CompileError("refused");
  });
  onTestFinished(() => refusal.mockRestore());
  const machine = using(eager(), () => runFor(boot("basic", "FOR I=1 TO 500:S=S+I:NEXT:PRINT S")));
  expect([outputOf(machine), refusal.mock.calls.length]).toEqual(["125250\n", 1]);
});

it("takes remainders by constants exactly, up to the ends of the word", () => {
  const source = (divisor) => `fn main() {
    var sum = 0.0
    for i in 0..60 {
      val whole = (2147483647 / ${divisor} - i) * ${divisor}
      val step = 0.000244
      sum += whole % ${divisor} + -whole % ${divisor} + (whole - 1) % ${divisor} + (f64(whole) - step) % ${divisor}.0 / 64
      sum = sum % 1000 + (step - whole) % 0.0007
    }
    println(sum)
  }`;
  for (const divisor of [1, 3, 7, 49, 10007, 1000003]) {
    const hot = eager();
    expect(firstDifference(() => boot("whistle", source(divisor)), hot, forFrames(2))).toBe(0);
    expect(hot.fuelSpent).toBeGreaterThan(200);
  }
});
