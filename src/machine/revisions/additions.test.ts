/** New commands, forms, opcodes, library rows and prelude routines end no state and break no program. */
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { Op } from "../../cpu/opcodes";
import { CURRENT_REVISION, FIRST_REVISION } from "../../cpu/revision";
import { Machine } from "../machine";
import { encodeState, loadState } from "../state/file";
import { boot, outputOf, runFor } from "../testing/boot";
import { growMachine } from "../testing/revisions/grown";
import { allPrograms, hashCode } from "../testing/revisions/programs";
import { REVISIONS } from "../testing/revisions/records";
import { bootSample, LAST_FRAME, playTo, SAMPLE_DIALECTS, samplePath } from "../testing/samples";

const grown = await growMachine();

const resultOf = (machine) => [outputOf(machine).trim(), machine.fault?.detail];
const runGrown = (dialect, source, revision) => runFor(grown.boot(dialect, source, { revision }), 1);

describe.each(SAMPLE_DIALECTS)("a %s state", (dialect) => {
  function expectToGoOn(state) {
    const [before, after] = [bootSample(dialect), grown.bootSample(dialect)];
    loadState(before, state);
    grown.loadState(after, state);
    expect(after.status).toBe("running");
    expect(playTo(after, LAST_FRAME).save().cpu).toEqual(playTo(before, LAST_FRAME).save().cpu);
    expect(resultOf(after)).toEqual([outputOf(before).trim(), undefined]);
  }

  it("from version 1 goes on", () => expectToGoOn(readFileSync(samplePath(`v1-${dialect}.state`))));

  it.each(REVISIONS)("from revision %i goes on", (revision) => {
    expectToGoOn(encodeState(playTo(new Machine(bootSample(dialect).cartridge, { revision }), 12)));
  });
});

it("leaves the code of all our programs as it is, even in the revision that has the additions", {
  tags: ["sweep"],
}, () => {
  const moved = (program) => grown.hashCode(program, CURRENT_REVISION) !== hashCode(program, CURRENT_REVISION);
  expect(
    allPrograms()
      .filter(moved)
      .map(({ title }) => title),
  ).toEqual([]);
});

it("reads a new opcode that takes the next number", () => {
  const code = Int32Array.of(grown.opcode, 0, 0, 0, 0, 2, 0, 0, Op.Add);
  expect([grown.opAt(code, 0), grown.instructionLength(code, 0), grown.opAt(code, 8)]).toEqual([
    grown.opcode,
    8,
    Op.Add,
  ]);
});

it.each([
  ["basic", "a command", "ZSPLIT(42),T,O:?T;O", "42"],
  ["basic", "a function", "?ZABS(-2)", "2"],
  ["basic", "a form", 'GPSET "A","B","C"', "A,B,C"],
  ["quby", "a command", "console(zsplit(42)[1])", "2"],
  ["quby", "a form", 'vsync("A", "B", "C")', "A,B,C"],
  ["quby", "a prelude function", "zthrice() { console(1) }", "1\n1\n1"],
  ["quby", "a prelude method", "console([1, 2].zlast())", "2"],
  ["quby", "a class", "v = new Zvector(); console(v.zlength())", "3"],
  ["whistle", "a command", "struct A { n: i32 }\nfn main() { print(zsplit(42)); print(A(1)) }", "zsplit(4, 2)A(1)"],
  ["whistle", "a form", 'fn main() { gpset("A", "B", "C") }', "A,B,C"],
  ["torque", "a command", "echo(zsplit(42));", "4 2"],
  ["torque", "a form", 'vsync("A", "B", "C");', "A,B,C"],
  ["torque", "an object", "ZRoot.size = 5; echo(ZRoot.getId().size SPC new SimSet());", "5 2000"],
  ["torque", "a class", "echo(new ZSprite().getClassName());", "ZSprite"],
  ["torque", "a prelude routine", "new SimSet(); new SimSet(); zDeleteTwo(2000); echo(isObject(2001));", "0"],
  ["megalo", "a command", "zsplit(42, global.number[0], global.number[1]) print(global.number[1])", "2"],
  ["megalo", "a form", 'gpset("A", "B", "C")', "A,B,C"],
  ["megalo", "a member", "print(player[0].zlives)", "3"],
  ["megalo", "a function", "global.number[0] = zseven() print(global.number[0])", "7"],
])("%s has %s only from the revision that added it", (dialect, _, source, output) => {
  expect(resultOf(runGrown(dialect, source, CURRENT_REVISION))).toEqual([output, undefined]);
  const [before, after] = [
    runFor(boot(dialect, source, { revision: FIRST_REVISION }), 1),
    runGrown(dialect, source, FIRST_REVISION),
  ];
  expect([outputOf(after), after.fault?.name]).toEqual([outputOf(before), before.fault?.name]);
  expect(outputOf(after).trim()).not.toBe(output);
});

it.each([
  ["basic", "a variable", "?ZSPLIT\nIF 1 THEN zsplit=4\n?ZSPLIT", "0\n4"],
  ["basic", "a variable that is never assigned", "IF ZSPLIT==0 THEN ?1+ABS(ZSPLIT)", "1"],
  ["basic", "an array that is never dimensioned", "?ZSPLIT(1)", "0"],
  ["basic", "a variable named as a function", "LOCATE ZABS,0:?2", "2"],
  ["basic", "an array", "DIM ZSPLIT(3):?ZSPLIT(1)", "0"],
  ["basic", "a counter", "FOR ZSPLIT=1 TO 2:?ZSPLIT:NEXT", "1\n2"],
  ["basic", "a variable that is read into", "READ ZSPLIT:?ZSPLIT\nDATA 5", "5"],
  ["quby", "a function", "def zsplit(n)\nreturn n\nend\ndef zthrice()\nreturn 3\nend\nconsole(zsplit(zthrice()))", "3"],
  ["quby", "a method of Array", "class Array\ndef zlast()\nreturn 9\nend\nend\nconsole([1].zlast())", "9"],
  ["quby", "a method of Object", "class Object\ndef zlast()\nreturn 9\nend\nend\nconsole([1].zlast())", "9"],
  [
    "quby",
    "a function that a method calls",
    "def zname()\nreturn 1\nend\nclass A\ndef go()\nreturn zname()\nend\nend\na = new A()\nconsole(a.go())",
    "1",
  ],
  [
    "quby",
    "a class",
    "class A\ndef zlength()\nreturn 8\nend\nend\nclass Zvector < A\nend\nv = new Zvector()\nconsole(v.zlength())",
    "8",
  ],
  ["whistle", "a function", "fn zsplit(): i32 { return 1 }\nfn main() { println(zsplit()) }", "1"],
  [
    "whistle",
    "an extern",
    'extern "env" { fn zsplit(s: str): i32 }\nfn main() { if false { zsplit("") }\nprintln(1) }',
    "1",
  ],
  ["torque", "a function", "function zSplit() { return 1; } echo(zSplit());", "1"],
  ["torque", "a method of a parent", "function SimObject::zName() { return 1; } echo(new SimSet().zName());", "1"],
  ["torque", "an object", "new SimSet(ZRoot); echo(ZRoot.getId());", "2000"],
  [
    "torque",
    "a namespace",
    "function ZSprite::go() { return 1; } echo(new ScriptObject() { class = ZSprite; }.go());",
    "1",
  ],
  ["torque", "a datablock's class", 'datablock ZSprite(A) { n = 1; }; echo(A.isMemberOfClass("SimDataBlock"));', "1"],
  [
    "megalo",
    "an alias",
    "alias zlives = player.number[0] alias zseven = 5 print(player[0].zlives) print(zseven)",
    "0\n5",
  ],
  ["megalo", "a function", "function zsplit() print(1) end zsplit()", "1"],
])("%s keeps %s that has the name of an addition", (dialect, _, source, output) => {
  expect(resultOf(runFor(boot(dialect, source), 1))).toEqual([output, undefined]);
  expect(resultOf(runGrown(dialect, source, CURRENT_REVISION))).toEqual([output, undefined]);
});

it("links a new prelude routine once, and a state from within it goes on", () => {
  const source = `function ScriptObject::onRemove(%this) { echo(%this); vsync(1); }
    for (%i = 0; %i < 2; %i++) { %a = new ScriptObject(); new ScriptObject(); zDeleteTwo(%a); }`;
  const resumed = grown.boot("torque", source);
  grown.loadState(resumed, grown.encodeState(runGrown("torque", source, CURRENT_REVISION)));
  expect(resultOf(resumed)).toEqual(["2000", undefined]);
  expect(resultOf(runFor(resumed))).toEqual(["2000\n2001\n2002\n2003", undefined]);
  expect(resumed.save().cpu.extensions).toHaveLength(1);
});
