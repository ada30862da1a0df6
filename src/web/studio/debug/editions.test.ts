import { readFileSync } from "node:fs";
import { beforeEach, expect, it, onTestFinished, vi } from "vitest";
import { makeCartridge } from "../../../cartridge/import";
import { readQ12 } from "../../../cartridge/q12/file";
import { CURRENT_REVISION } from "../../../cpu/revision";
import { readReplay } from "../../../machine/replay/recording";
import { encodeState } from "../../../machine/state/file";
import { readSlots, writeSlot } from "../../store/state-slots";
import { freshBrowserProfile, openPlayer } from "../../testing/fakes";
import { FIRST_PROFILE, firstSlots, SAMPLES } from "../../testing/first-profile";
import { connectLiveEdits, TYPING_PAUSE_MS } from "../workspace/live-edits";
import { Workspace } from "../workspace/workspace";
import { Controller } from "./controller";
import { playReplay, resumeState } from "./editions";
import { completeSlots } from "./old-slots";

const program = (word) =>
  makeCartridge({ "main.bas": `MEM$="${word}":SAVE "MEM:${word}"\n@L\nPRINT "${word}"\nVSYNC 1:GOTO @L` });
const [OLD, NEW] = [program("OLD"), program("NEW")];
const EARLIER = /earlier version/;

async function setUp(id, cartridge) {
  const player = await openPlayer();
  const { store } = player.parts;
  const workspace = new Workspace(player, id ?? (await store.create(cartridge)).id, cartridge);
  const controller = new Controller(player, workspace);
  controller.attach();
  await workspace.run();
  const run = (frames) => {
    for (let frame = 0; frame < frames; frame++) player.frame({ buttons: 0 });
  };
  const fetch = vi.fn(async (address) => new Response(readFileSync(/roms\/[^?]+/.exec(address)[0])));
  vi.stubGlobal("fetch", fetch);
  onTestFinished(vi.unstubAllGlobals);
  return { player, session: player.session, store, workspace, controller, run, fetch };
}

beforeEach(freshBrowserProfile);

it("loads a slot on its own cartridge after an edit, and keeps the edit", async () => {
  const { player, session, store, workspace, controller, run } = await setUp(null, OLD);
  run(5);
  const state = encodeState(session.machine);
  expect(await resumeState(controller, "Slot 1", state, structuredClone(OLD))).toBeUndefined();
  workspace.update(NEW);
  await workspace.run();
  run(20);
  session.pause();

  expect(await resumeState(controller, "Slot 1", state, structuredClone(OLD))).toMatch(EARLIER);
  expect([session.machine.cartridge, session.machine.frames, session.paused]).toEqual([OLD, 5, true]);
  session.resume();
  run(5);
  await workspace.save();
  expect([workspace.cartridge, store.get(workspace.id).cartridge]).toEqual([NEW, NEW]);

  player.restart();
  await expect.poll(() => session.machine.cartridge).toBe(NEW);
  expect(session.saves.map(({ name }) => name)).toEqual(["OLD", "NEW"]);
});

it("leaves the game running if a slot's state is refused", async () => {
  const { session, controller } = await setUp(null, NEW);
  const { machine } = session;
  const cut = encodeState(machine).subarray(0, 99);
  await expect(resumeState(controller, "Slot 1", cut, OLD)).rejects.toThrow("Slot 1: This state is damaged");
  expect(session.machine).toBe(machine);
});

it.each(firstSlots().filter(({ id }) => id.startsWith("games/")))(
  "loads the first release's slot of $id after the game has changed",
  { tags: ["sweep"] },
  async ({ id, slot }) => {
    const { session, controller } = await setUp(id, NEW);
    expect(await resumeState(controller, "Slot 1", slot.state)).toMatch(EARLIER);
    expect([session.machine.frames, session.machine.revision]).toEqual([slot.frames, 1]);
    session.reset();
    expect([session.machine.cartridge, session.machine.revision]).toEqual([NEW, CURRENT_REVISION]);
  },
);

it("downloads no released edition for a state of the current one, and refuses another game's", async () => {
  const { session, controller, fetch } = await setUp("games/lickety", NEW);
  expect(await resumeState(controller, "a.state", encodeState(session.machine))).toBeUndefined();
  expect(fetch).not.toHaveBeenCalled();
  const { slot } = firstSlots().find(({ id }) => id === "games/brickfall");
  await expect(resumeState(controller, "b.state", slot.state)).rejects.toThrow('saved from "Brickfall"');
});

it("plays the first release's replay on its edition and revision, and a bare script on the current ones", async () => {
  const { session, controller, run } = await setUp("games/brickfall", NEW);
  const replay = readReplay(readFileSync(`${SAMPLES}/v1-brickfall.input`, "utf8"), null);
  expect(await playReplay(controller, replay)).toMatch(EARLIER);
  run(replay.frames);
  expect([controller.replays.verdict, session.machine.revision]).toEqual([
    "The replay ended on the recorded picture.",
    1,
  ]);
  expect(await playReplay(controller, readReplay("5 press A", null))).toBeUndefined();
  expect([session.machine.cartridge, session.machine.revision]).toEqual([NEW, CURRENT_REVISION]);
});

it("gives no live edit to a slot that is loaded just after the edit was run", async () => {
  const { player, session, workspace, controller, run } = await setUp(null, OLD);
  connectLiveEdits(workspace);
  run(5);
  const state = encodeState(session.machine);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(vi.useRealTimers);
  workspace.update(NEW);
  await workspace.run();
  await player.notices.attempt(() => resumeState(controller, "Slot 1", state, OLD));
  vi.advanceTimersByTime(TYPING_PAUSE_MS);
  expect([...player.notices.byTopic.values()].map(({ text }) => text)).toEqual([expect.stringMatching(EARLIER)]);
});

it("gives the first release's slots their cartridge, if it has not been edited since", async () => {
  const [[id, own]] = FIRST_PROFILE.databases
    .flatMap(({ stores }) => stores)
    .find(({ name }) => name === "cartridges").records;
  const { slot } = firstSlots().find((filed) => filed.id === id);
  const edited = readQ12(readFileSync("roms/released/1/games/brickfall.q12"));
  await Promise.all([
    writeSlot(id, 1, slot),
    writeSlot("own/edited", 1, slot),
    writeSlot(id, 2, { ...slot, state: new Uint8Array(1) }),
  ]);
  await completeSlots([own, { id: "own/edited", cartridge: edited }]);
  expect((await readSlots(id)).map((read) => read?.cartridge)).toEqual([
    own.cartridge,
    undefined,
    undefined,
    undefined,
  ]);
  expect((await readSlots("own/edited"))[0]).toEqual(slot);
});
