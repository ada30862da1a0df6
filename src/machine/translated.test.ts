/** The interpreter and the translator have to leave the same state at every frame. */
import { readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { translator } from "../cpu/translator";
import { CallOuts } from "../cpu/wasm/call-outs";
import { Compiled } from "../cpu/wasm/compiled";
import { HotCode } from "../cpu/wasm/hot-code";
import { mirror } from "../cpu/wasm/mirror";
import { NO_INPUT } from "../hardware/input/frame-input";
import { bootCase, isUnfinished, parseCases } from "./cases";
import { Machine } from "./machine";
import { encodeData } from "./state/plain-data";
import { boot, outputOf, runFor } from "./testing/boot";
import { RANDOM_DIALECTS, randomLoops } from "./testing/random-loops";
import { randomObjects } from "./testing/random-objects";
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

function compareRandom(generate, dialect, seeds, clockOf) {
  let [spent, compiled] = [0, 0];
  for (const seed of seeds) {
    const source = generate(dialect, seed);
    const options = { clock: seed % 5 === 0 ? "real" : clockOf(seed), word: seed % 2 === 0 ? 20 : 32 };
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
  const onNumbers = (seeds) => compareRandom(randomLoops, dialect, seeds, (seed) => 200 + seed * 37);
  const onObjects = (seeds) => compareRandom(randomObjects, dialect, seeds, (seed) => 700 * 3 ** (seed % 6) + seed);
  it("on numbers run the same", () => onNumbers(range(1, 4)));
  it("on numbers run the same, many more", { tags: ["sweep"] }, () => onNumbers(range(5, 60)));
  it("on objects and strings run the same", () => onObjects(range(1, 3)));
  it("on objects and strings run the same, many more", { tags: ["sweep"] }, () => onObjects(range(4, 40)));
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
  ["whistle", "arrays.whi"],
  ["whistle", "game.whi"],
  ["quby", "game.qb"],
  ["quby", "objects.qb"],
  ["torque", "arrays.cs"],
  ["torque", "game.cs"],
  ["quby", "strings.qb"],
])("spends most of a %s loop (%s) in translated code, unasked", (dialect, name) => {
  const hot = new HotCode();
  const start = () => boot(dialect, readFileSync(`roms/bench/${name}`, "utf8"), { clock: 200_000 });
  expect(firstDifference(start, hot, forFrames(4))).toBe(0);
  expect(hot.fuelSpent).toBeGreaterThan(600_000);
});

it.each(
  Object.entries({
    "walks a set": `%all = new SimSet(); for (%i = 0; %i < 9; %i++) %all.add(new ScriptObject() { x = %i; });
      while (1) for (%i = 0; %i < %all.getCount(); %i++) %sum = %all.getObject(%i).x;`,
    "uses a named object's field": "new ScriptObject(Game); while (1) Game.score = (Game.score + 1) % 9;",
    "fills an array, and tests what it has not set": "while (1) if (!$a[%i++]) $a[%i] = %i;",
    "uses a local grid": "while (1) for (%i = 0; %i < 9; %i++) %g[%i, 1] = (%g[%i, 1] + 1) % 9;",
    "makes and deletes an object now and then": `while (1) {
      %o = new ScriptObject(); for (%i = 0; %i < 90; %i++) %o.x = %i; %o.delete(); }`,
  }),
)("stays in translated code while TorqueScript %s", (_, source) => {
  const hot = new HotCode();
  const [entries, callOuts] = [vi.spyOn(Compiled.prototype, "run"), vi.spyOn(CallOuts.prototype, "run")];
  onTestFinished(() => vi.restoreAllMocks());
  expect(firstDifference(() => boot("torque", source, { clock: 200_000 }), hot, forFrames(2))).toBe(0);
  expect(hot.fuelSpent).toBeGreaterThan(250_000);
  expect(entries.mock.calls.length).toBeLessThan(10);
  expect(callOuts.mock.calls.length).toBeLessThan(20_000);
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

/** Each loop is translated by the time that its rare branch runs. */
const RARE_EVENTS = {
  "an object changes its class": [
    "torque",
    `function A::f(%this) { return 1; } function B::f(%this) { return 2; }
    %o = new ScriptObject() { class = A; }; new ScriptObject() { class = A; }; new ScriptObject() { class = B; };
    for (%i = 0; %i < 900; %i++) { %sum += %o.f(); if (%i % 100 == 99) %o.class = %i % 200 < 100 ? "B" : "A"; }`,
  ],
  "a group gains a member": [
    "torque",
    `%g = new SimGroup(); %first = new ScriptObject(); for (%i = 0; %i < 9; %i++) new ScriptObject();
    for (%i = 0; %i < 900; %i++) { foreach (%m in %g) %sum++; if (%i % 100 == 99) (%first + %i / 100 | 0).parentGroup = %g; }`,
  ],
  "a row is emptied and made again": [
    "torque",
    `%o = new ScriptObject();
    for (%i = 0; %i < 900; %i++) { $g[1, %i % 1] = %i; %sum += $g[%i % 1 + 1, 0]; if (%i % 100 == 99) $g[1, %i % 1] = ""; }`,
  ],
  "an index names a variable that has a register": [
    "torque",
    `for (%i = 0; %i < 900; %i++) { $a2 = %i % 2 ? "x" : "yy"; %text = $a[%i % 3]; $a[%i % 7] = %i; %sum += $a2 + strlen(%text); }`,
  ],
  "a function warns, and asks for its own locals by name": [
    "torque",
    `function f(%i) { %a[%i, 1] = %i; if (%i % 100 == 99) getSubStr("x", -1, 2); return %a[%i, 1]; }
    for (%i = 0; %i < 900; %i++) %sum += f(%i);`,
  ],
  "a field is reached by id and by name": [
    "torque",
    `%o = new ScriptObject(Ball) { x = 0; }; %name = "Ball";
    for (%i = 0; %i < 900; %i++) { %o.x++; %name.x += 2; }`,
  ],
  "objects come and go, with ids on both sides of the directory's end": [
    "torque",
    `function A::f(%this) { %this.x++; %this.hp = %this.x; return %this.hp; }
    for (%i = 0; %i < 14300; %i++) new ScriptObject().delete();
    for (%i = 0; %i < 900; %i++) {
      if (%i % 5 == 0) { %old = %o; %o = new ScriptObject() { class = A; x = %i; }; }
      if (%i % 10 == 7 && %old) %old.delete();
      %sum += %o.f() + (%i % 100 == 8 ? %old.f() + %old.hp : 0);
    }`,
  ],
  "an object goes, and is called again from the same place": [
    "torque",
    `function A::f() { return 1; } new ScriptObject() { class = A; };
    for (%i = 0; %i < 900; %i++) {
      if (%i % 100 == 0) %o = new ScriptObject() { class = A; };
      %sum += %o.f();
      if (%i % 100 == 98) %o.delete();
    }`,
  ],
  "a call that is still open has turned a name into an id": [
    "torque",
    `function f() { for (%i = 0; %i < 40; %i++) {} if ($depth++ > 30) while (1) {} %is = All.isMember(1); f(); }
    new SimSet(All); f();`,
  ],
  "a name passes to another object": [
    "torque",
    `function B::f() { return 2; } function Ball::g() { return 1; } new ScriptObject(Ball) { x = 0; }; new SimSet(All);
    for (%i = 0; %i < 900; %i++) {
      Ball.x++; %sum += Ball.x + Ball.g() + All.getCount();
      if (%i % 50 == 49) { Ball.delete(); All.add(new ScriptObject(Ball) { class = B; x = %i; }); }
    }`,
  ],
  "a new object gives a namespace its parent": [
    "torque",
    `function Base::f() { return 1; } function ScriptObject::f() { return 2; } function Sub::f() { return Parent::f(); }
    %o = new ScriptObject() { class = Sub; superClass = Base; };
    for (%i = 0; %i < 900; %i++) {
      if (%i % 100 == 50) %o.delete();
      if (%i % 100 == 51) %o = new ScriptObject() { class = Sub; superClass = %i % 200 < 100 ? "" : "Base"; };
      %sum += Sub::f();
    }`,
  ],
  "each of several open calls has a grid of its own": [
    "torque",
    `function f(%n) {
      for (%i = 0; %i < 60; %i++) { %g[%i % 2, 1] += %n + %g[0, %i % 3]; if (%i == 30 && %n > 0) %g[%n, 0] = f(%n - 1); }
      return (%g[%i % 2, 1] + %g[%n, 0]) % 99;
    }
    for (%i = 0; %i < 9; %i++) %g[%i % 2, 0] += f(2);`,
  ],
  "a grid grows, and outgrows its room": [
    "torque",
    `for (%i = 0; %i < 900; %i++) { $g[%i % 4, 1]++; $g[%i, %i * 3] = %i; %sum += $g[%i % 4, 1] + $g[%i / 2 | 0, 3]; }`,
  ],
  "empty lists fill the mirror before the heap": ["quby", "kept = [0]\n300000.times() { |i| kept[i % 3] = [] }"],
  "a row outgrows the heap": ["torque", "for (%i = 0; 1; %i++) { $a[%i] = 1; if (%i == 900) nameToID(1); }"],
  "a dense row gains a far entry, and grows up to it": [
    "torque",
    `%o = new ScriptObject();
    for (%i = 0; %i < 900; %i++) {
      $a[%i] = %o.a[%i] = %i; %sum += $a[%i + 5] + %o.a[%i + 5];
      if (%i % 100 == 50) $a[%i + 20] = %o.a[%i + 20] = 7;
    }`,
  ],
  "a list outgrows the heap": ["whistle", "fn main() { val a = [1]\nwhile true { push(a, len(a)) } }"],
  "strings run out": ["quby", 'a = []\n5000.times() { |i| a.push("a" + "b" + i) }'],
  "a string grows too long": ["basic", 'FOR I=1 TO 900:A$=A$+"x":B=LEN(A$):NEXT'],
  "a native faults inside open calls": [
    "whistle",
    `fn f(a: i32[], n: i32): i32 { if n == 0 { return pop(a) }\nreturn f(a, n - 1) + len(a) }
    fn main() { val a = array(300, 1)\nwhile true { f(a, 5)\nif len(a) == 150 { sleep_ms(1) } } }`,
  ],
};

it.each(Object.entries(RARE_EVENTS))("runs the same when %s", (_, [dialect, source]) => {
  const hot = new HotCode({ samples: 1, traced: 100, interval: 20 });
  expect(firstDifference(() => boot(dialect, source, { clock: 1_000_000 }), hot, forFrames(3))).toBe(0);
  expect(hot.fuelSpent).toBeGreaterThan(300);
});

/** A program with a hot loop, and lines that change what the loop calls or uses. */
const PROMPTS = {
  basic: [
    "DIM A(99)\nFOR K=0 TO 3:GOSUB @S:STOP:NEXT\n@S\nFOR I=0 TO 900:A(I%99)=I+K:NEXT:RETURN",
    ["FOR J=0 TO 3:GOSUB @S:NEXT", "CONT", "CLEAR:DIM Q(5),A(200):GOSUB @S", "CLEAR:GOSUB @S"],
  ],
  quby: [
    "class A\ndef f() return 1 end\nend\ndef go(o) 900.times() { yield o.f() } end\nt = 0\ngo(new A()) { |n| t = t + n }",
    ["go(new A()) { |n| t = t - n }", "class B; def f() return 2 end end", "go(new B()) { |n| t = t + n }"],
  ],
  whistle: [
    "var g = [1]\nfn main() { var s = 0\nfor i in 0..900 { s += g[0] }\nprintln(s) }",
    ["g = [7]", "main()", "pop(g)", "main()"],
  ],
  torque: [
    "function f() { return 1; } function go() { for (%i = 0; %i < 900; %i++) $s += f() + $a[1] + getMax(%i, 1); } go();",
    ["$a1 = 2; go();", "function f() { return 2; }", "go();", "function getMax(%a, %b) { return 0; }", "go();"],
  ],
};

it.each(Object.entries(PROMPTS))("runs a %s program the same again from the prompt", (dialect, [source, lines]) => {
  const hot = eager(21);
  const statesWith = (accelerator) =>
    using(accelerator, () => {
      const machine = runFor(boot(dialect, source, { clock: 7000 }));
      hot.fuelSpent = 0;
      return lines.map((line) => {
        machine.enterLine(line);
        return cpuState(runFor(machine)).toString("base64");
      });
    });
  expect(statesWith(INTERPRETER_ONLY)).toEqual(statesWith(hot));
  expect(hot.fuelSpent).toBeGreaterThan(900);
});

it("charges for the hardware's earlier work at the same native", () => {
  const owing = () => {
    const machine = runFor(boot("basic", "FOR I=1 TO 9000:A=SQR(I):NEXT", { clock: 1000 }), 1);
    const { frame } = machine;
    machine.frame = () => {
      machine.hardware.counters.work = 7;
      frame.call(machine);
    };
    return machine;
  };
  expect(firstDifference(owing, eager(), forFrames(9))).toBe(0);
});

it("spends the same fuel on two equal texts whether or not a tool watches", () => {
  const source = `%a = "${"1".repeat(64)}"; while (1) if (%a == %a) $count++;`;
  const [plain, watched] = [null, { before() {} }].map((observer) =>
    cpuState(runFor(Object.assign(boot("torque", source, { clock: 500 }), { observer }), 2)),
  );
  expect(watched.equals(plain)).toBe(true);
});

describe("looks at the deadline often", () => {
  /** The most that `measure` changes by between two looks, in one frame. */
  function longestGap(dialect, source, measure) {
    const machine = boot(dialect, source, { clock: 300_000 });
    const hot = new HotCode({ samples: 30, traced: 1000 });
    const looks = [];
    machine.beginFrame(NO_INPUT);
    using(hot, () => machine.run(undefined, () => looks.push(measure(machine.process.cpu)) < 0));
    return { hot, gap: Math.max(...looks.slice(1).map((look, index) => Math.abs(look - looks[index]))) };
  }

  it("when a native makes it copy a long list again and again", () => {
    const source = `a = new Array(20000) { |i| return i }
      while true\n a[0] = a[19999]\n 30.times() { |i| b = i }\n a.peek()\n end`;
    const { hot, gap } = longestGap("quby", source, () => mirror.copied);
    expect(hot.fuelSpent).toBeGreaterThan(0);
    expect(gap).toBeLessThan(150_000);
  });

  it("when translated code calls costly natives", () => {
    const source = "@L\nFOR I=1 TO 20:A=I:NEXT:GFILL 0,0,255,191,1:GOTO @L";
    const { hot, gap } = longestGap("basic", source, (cpu) => cpu.fuel);
    expect(hot.fuelSpent).toBeGreaterThan(0);
    expect(gap).toBeLessThan(6000);
  });

  it("while it traces costly natives", () => {
    expect(longestGap("basic", "@L\nGFILL 0,0,255,191,1:GOTO @L", (cpu) => cpu.fuel).gap).toBeLessThan(6000);
  });

  it("when a statement is very long", () => {
    const { hot, gap } = longestGap("basic", `@L\nA=B${"+B".repeat(200)}:GOTO @L`, (cpu) => cpu.fuel);
    expect(hot.fuelSpent).toBeGreaterThan(0);
    expect(gap).toBeLessThan(10_000);
  });
});

it("rests a translation that clears a large grid each time that it is entered", () => {
  const source = `$g[500, 500] = 1;
    while (1) { for (%i = 0; %i < 300; %i++) %sum = %i + $g[500, 500]; nameToID(1); }`;
  const hot = new HotCode();
  using(hot, () => runFor(boot("torque", source, { clock: 1_000_000 }), 1));
  expect(hot.fuelSpent).toBeGreaterThan(0);
  expect(hot.fuelSpent).toBeLessThan(200_000);
});
