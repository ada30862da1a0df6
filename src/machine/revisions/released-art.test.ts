import { expect, it } from "vitest";
import { builtInBank } from "../../hardware/art/built-in";
import { ART_FAMILIES } from "../../hardware/art/families";
import { firstBank } from "../../hardware/art/first-art";
import { Machine } from "../machine";
import { encodeState, loadState } from "../state/file";
import { hashOf } from "../state/hashes";
import { cartridgeOf } from "../testing/boot";

const BANKS = ART_FAMILIES.flatMap(({ bank, bankCount }) => Array.from({ length: bankCount }, (_, n) => bank + n));
const READ_ALL = cartridgeOf(
  "basic",
  BANKS.map((bank) => `FOR I=0 TO 255:CHRREAD("${bank}",I),C$:PRINT C$;:NEXT:PRINT`).join("\n"),
);
/** Of what the released command line prints for that program. */
const RELEASED = "3d2df34c9458f65fc38f7928668101fc";

const boot = (revision) => new Machine(READ_ALL, { revision, clock: 100_000 });

function artOf(machine) {
  while (machine.status === "running") machine.frame();
  return hashOf(machine.hardware.transcript.output);
}

it("gives revision 1 every pixel that it was released with", () => {
  expect(artOf(boot(1))).toBe(RELEASED);
});

it("changes the art with each state that a machine loads", () => {
  const machine = boot(2);
  const current = encodeState(machine);
  const sprites = () => hashOf(machine.hardware.characters.bank("SPU0"));
  expect(sprites()).toBe(hashOf(builtInBank("SPU0")));
  loadState(machine, encodeState(boot(1)));
  expect(sprites()).toBe(hashOf(firstBank("SPU0")));
  loadState(machine, current);
  expect(sprites()).not.toBe(hashOf(firstBank("SPU0")));
});
