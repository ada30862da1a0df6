import { readdirSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { describe, expect, it } from "vitest";
import { guideOf } from "../../dialects/guides";
import { DIALECTS, dialectForExtension } from "../../dialects/registry";
import { buttonBit } from "../../hardware/input/frame-input";
import { Machine } from "../machine";
import { boot } from "../testing/boot";
import { namedCalls } from "./call-names";
import { Debugger } from "./debugger";
import { callStack, globalsOf, localsOf } from "./inspect";
import { debugging, global, lineOf, play, stateOf, step } from "./testing/drive";
import { COUNTERS } from "./testing/programs";

it("is tested in every dialect", () => {
  expect(COUNTERS.map(({ dialect }) => dialect).sort()).toEqual(DIALECTS.map(({ id }) => id).sort());
});

describe.each(COUNTERS)("in $name", ({ dialect, source, lines, routine, variable }) => {
  const stoppedAt = (line) => {
    const debug = debugging(dialect, source, [line]);
    expect([play(debug), lineOf(debug)]).toEqual(["breakpoint", line]);
    return debug;
  };

  it("stops before the line of a breakpoint, each time round", () => {
    const debug = stoppedAt(lines.inside + 1);
    expect(global(debug, variable)).toBe("2");
    play(debug);
    expect([global(debug, variable), debug.machine.frames]).toEqual(["5", 2]);
  });

  it("steps over a call", () => {
    const debug = stoppedAt(lines.call);
    expect([step(debug, "over"), global(debug, variable)]).toEqual([lines.after, "3"]);
  });

  it("steps in, shows the stack, and steps out", () => {
    const debug = stoppedAt(lines.call);
    expect(step(debug, "in")).toBe(lines.inside);
    const [newest, caller] = namedCalls(debug.machine);
    expect([newest.name, newest.site.line, caller.site.line]).toEqual([routine, lines.inside, lines.call]);
    expect(debug.canStepOut).toBe(true);
    expect(step(debug, "out")).toBe(lines.after);
  });

  it("steps back through the same statements, across frames", () => {
    const debug = stoppedAt(lines.call);
    const look = () => [debug.machine.frames, lineOf(debug), global(debug, variable)];
    const seen = [];
    while (debug.machine.frames < 4) {
      seen.push(look());
      step(debug, "in");
    }
    for (const expected of seen.reverse()) {
      step(debug, "back");
      expect(look()).toEqual(expected);
    }
  });

  it("steps to the end of the frame, and then a whole one", () => {
    const debug = stoppedAt(lines.call);
    debug.setBreakpoints(new Map());
    for (const [frame, value] of [
      [1, "3"],
      [2, "6"],
    ]) {
      step(debug, "frame");
      expect([debug.timeline.now, global(debug, variable)]).toEqual([{ frame, spent: null }, value]);
    }
  });
});

describe("breakpoints", () => {
  it("move from a label or a comment to the next statement", () => {
    const debug = debugging("basic", "A=1\n@HERE\n' WHY\nA=2", [2]);
    expect([play(debug), lineOf(debug)]).toEqual(["breakpoint", 4]);
  });

  it("stop once on a line of several statements", () => {
    const debug = debugging("basic", "A=1:B=2:C=3", [1]);
    expect([play(debug), play(debug)]).toEqual(["breakpoint", null]);
  });

  it("stop in an imported program, and not on that line of another", () => {
    const library = { type: "PRG", name: "lib.whi", dialect: "whistle", source: "export fn f() {\n  println(1)\n}" };
    const main = { ...library, name: "MAIN", source: 'import { f } from "lib.whi"\nfn main() { println(0); f() }' };
    const debug = new Debugger(new Machine({ entry: "MAIN", files: [main, library] }));
    debug.setBreakpoints(new Map([["lib.whi", new Set([2])]]));
    play(debug);
    expect(callStack(debug.machine)[0].site).toMatchObject({ file: "lib.whi", line: 2 });
  });

  it("interrupt a step over the call that they are in", () => {
    const debug = debugging("basic", COUNTERS[0].source, [2, 7]);
    play(debug);
    expect(step(debug, "over")).toBe(7);
  });

  it("cannot keep SELECT from stopping the program", () => {
    const debug = debugging("basic", "@L\nA=A+1\nGOTO @L", [2]);
    play(debug);
    debug.advance({ buttons: buttonBit("SELECT") });
    expect(debug.machine.status).toBe("ended");
  });
});

it("steps into a block through the library routine that calls it", () => {
  const debug = debugging("quby", "n = 0\n[1, 2].map() { |i|\n  n = n + i\n}\nconsole(n)", [2]);
  play(debug);
  expect([step(debug, "in"), callStack(debug.machine).length]).toEqual([3, 2]);
});

it("steps over a recursive call to the same depth", () => {
  const source = "fn f(n: i32) {\n  if n > 0 {\n    f(n - 1)\n  }\n  println(n)\n}\nfn main() { f(3) }";
  const debug = debugging("whistle", source, [3]);
  play(debug);
  debug.setBreakpoints(new Map());
  expect([step(debug, "over"), debug.machine.hardware.transcript.output]).toEqual([5, "0\n1\n2\n"]);
});

it("lets SELECT stop the program during a step through frames that ran before", () => {
  const debug = debugging("basic", "WAIT 500");
  play(debug);
  debug.seek(10);
  debug.setStep("over");
  debug.advance({ buttons: buttonBit("SELECT") });
  expect(debug.machine.status).toBe("ended");
});

it("ends a step when the program ends", () => {
  const debug = debugging("basic", "A=1", [1]);
  play(debug);
  debug.setStep("over");
  expect([play(debug), debug.machine.status]).toEqual(["step", "ended"]);
});

describe("after a fault", () => {
  const OVERFLOW = "A=1\n@L\nIF BUTTON() THEN A=A*100\nWAIT 100\nB=A*A\nGOTO @L";

  it("steps back to the statements before it, however long ago it was", () => {
    const debug = debugging("basic", OVERFLOW);
    play(debug, 5000, { buttons: 1 });
    expect(debug.machine.fault).toMatchObject({ name: "Overflow", line: 5 });
    expect([step(debug, "back"), debug.machine.fault, debug.machine.frames]).toEqual([4, null, 101]);
    expect([step(debug, "back"), global(debug, "A")]).toEqual([3, "100"]);
  });

  it("steps forward with the input that led to it", () => {
    const debug = debugging("basic", OVERFLOW);
    play(debug, 300, { buttons: 1 });
    debug.seek(50);
    for (let steps = 0; steps < 10 && debug.machine.fault === null; steps++) step(debug, "over");
    expect([debug.machine.fault?.name, debug.machine.frames]).toEqual(["Overflow", 201]);
  });

  it("stops at the failing statement if it was the first, and goes no further", () => {
    const debug = debugging("basic", "A=1/0");
    play(debug);
    expect([step(debug, "back"), step(debug, "back"), debug.timeline.now]).toEqual([1, null, { frame: 0, spent: 0 }]);
  });
});

describe("a program runs the same under the debugger", () => {
  const fileOf = (path) => [path, dialectForExtension(extname(path))?.id, () => readFileSync(path, "utf8")];
  const starters = DIALECTS.map(({ id }) => [`the ${id} starter`, id, () => guideOf(id).starter]);
  const kernels = readdirSync("roms/bench")
    .map((name) => fileOf(`roms/bench/${name}`))
    .filter(([, dialect]) => dialect);

  it.each(starters)("%s", expectSameRun);
  it.each(kernels)("%s", { tags: ["sweep"] }, expectSameRun);

  function expectSameRun(_name, dialect, read) {
    const [plain, machine] = [0, 1].map(() => boot(dialect, read(), { clock: 700 }));
    const debug = new Debugger(machine);
    debug.setProfiling(true);
    for (let frame = 1; frame <= 40; frame++) {
      const input = { buttons: (frame * 37) % 64 };
      plain.frame(input);
      debug.setStep("in");
      debug.advance(input);
      for (const { activation } of callStack(machine)) localsOf(machine.process, activation);
      for (const shown of globalsOf(machine.process)) shown.parts?.();
      machine.process.cpu.memory.usage();
      if (frame % 13 === 0) step(debug, "back");
      while (machine.frames < frame || debug.timeline.isInFrame) step(debug, "frame");
    }
    expect(stateOf(machine)).toEqual(stateOf(plain));
  }
});

describe("costs", () => {
  const profiled = (dialect, source) => {
    const debug = debugging(dialect, source);
    debug.setProfiling(true);
    play(debug, 10);
    return debug;
  };

  it("are counted by line, the costliest first", () => {
    const { profile, load } = profiled("basic", "@L\nFOR I=1 TO 50\nA=I:B=I\nNEXT\nVSYNC 1\nGOTO @L");
    expect(profile.lines().slice(0, 2)).toEqual([
      { file: "MAIN", line: 3, cost: 1000, realCost: 10_000, count: 1000 },
      { file: "MAIN", line: 4, cost: 500, realCost: 6000, count: 500 },
    ]);
    expect([profile.frames, load]).toEqual([10, 153]);
  });

  it("include the work of commands and of the library", () => {
    for (const [dialect, source] of [
      ["basic", "A=1\nGFILL 0,0,255,191,3"],
      ["quby", "a = [3, 1, 2, 5, 4, 9, 8, 7, 6, 0]\nb = a.sort()"],
    ]) {
      const [first] = profiled(dialect, source).profile.lines();
      expect(first).toMatchObject({ line: 2, count: 1 });
      expect(first.cost).toBeGreaterThan(5);
    }
  });
});
