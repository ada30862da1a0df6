import { expect, it } from "vitest";
import { bytecodeOf } from "./bytecode";
import { namedCalls } from "./call-names";
import { callStack, globalsOf, localsOf } from "./inspect";
import { rawBits } from "./raw-bits";
import { debugging, play } from "./testing/drive";

function stopped(dialect, source, line) {
  const debug = debugging(dialect, source, [line]);
  play(debug);
  return debug.machine;
}

it.each([
  ["whistle", "fn f(n: i32) {\n  if n > 0 { f(n - 1); return }\n  println(n)\n}\nfn main() { f(2) }", "n"],
  ["quby", "def f(n)\n  if n > 0 then return f(n - 1) end\n  console(n)\nend\nf(2)", "n"],
  ["torque", "function f(%n) {\n  if (%n > 0) return f(%n - 1);\n  echo(%n);\n}\nf(2);", "%n"],
])("shows each recursive call's own locals in %s", (dialect, source, name) => {
  const machine = stopped(dialect, source, 3);
  const locals = callStack(machine).map(({ activation }) => localsOf(machine.process, activation));
  expect(locals.slice(0, 3)).toMatchObject([0, 1, 2].map((n) => [{ name, text: `${n}`, raw: n * 4096 }]));
});

it("leaves out a local whose block has ended", () => {
  const machine = stopped("whistle", "fn main() {\n  var a = 1\n  if a > 0 { var b = 2; a = b }\n  println(a)\n}", 4);
  expect(localsOf(machine.process, callStack(machine)[0].activation).map(({ name }) => name)).toEqual(["a"]);
});

it("names subroutines by their labels, and leaves loops out of the stack", () => {
  const machine = stopped("basic", "GOSUB @A\n@A\nFOR I=1 TO 2:GOSUB @B\n@B\nDIM Z(3)\nZ(1)=5\nEND", 7);
  expect(namedCalls(machine).map(({ name, site }) => `${name} ${site.line}`)).toEqual(["@B 7", "@A 3", "program 1"]);
  expect(
    globalsOf(machine.process)
      .at(-1)
      .parts()
      .map(({ text }) => text),
  ).toEqual(["0", "5", "0"]);
});

it("puts each line beside its first instruction", () => {
  const machine = stopped("basic", "A=B*C+1\nB=A", 1);
  const rows = bytecodeOf(machine, callStack(machine)[0].site.routine);
  expect(rows.slice(0, 3).map(({ source }) => source)).toEqual(["A=B*C+1", null, "B=A"]);
  expect(rows[2].text).toBe("Move B, A");
});

it.each([
  [6144, 20, "0x00001.800", "0000 0000 0000 0000 0001 . 1000 0000 0000"],
  [-1, 20, "0xFFFFF.FFF", "1111 1111 1111 1111 1111 . 1111 1111 1111"],
  [-(2 ** 43), 32, "0x80000000.000", "1000 0000 0000 0000 0000 0000 0000 0000 . 0000 0000 0000"],
])("gives the bits of %d steps on word %d", (steps, word, hex, binary) => {
  expect(rawBits(steps, word)).toEqual({ hex, binary });
});
