import { expect, it } from "vitest";
import { keepsFirstTiles } from "../../../../cartridge/first-tiles";
import { makeCartridge } from "../../../../cartridge/import";
import { builtInBank } from "../../../../hardware/art/built-in";
import { firstBank } from "../../../../hardware/art/first-art";
import { digestsOf, merge } from "../../../library/folders/merge";
import { pack } from "../../../library/history/contents";
import { unpack } from "../../../library/history/unpack";
import { contentsId } from "../../../library/shared-games/ids";
import { packaged } from "../../cartridge-resources";
import { ResourceStore } from "./resource-store";

const MAP = packaged("SCU0U");
const OLD = makeCartridge({ "main.bas": "END", "SCU0U.scr": "Q12 SCR 1\n8021" });

function edit(cartridge) {
  const host = {
    now: cartridge,
    cartridge: () => host.now,
    hardware: () => undefined,
    update: (next) => Object.assign(host, { now: next }),
  };
  const store = new ResourceStore(host);
  const paint = (resource) => store.edit([{ resource, values: store.read(resource).with(5, 3) }]);
  return { host, store, paint, tiles: () => store.read(packaged("BGU1U")).join() };
}

it("shows and keeps the old tiles through painting, clearing and undoing", () => {
  const { host, store, paint, tiles } = edit(OLD);
  paint(MAP);
  store.revert(MAP);
  store.undo(MAP);
  store.copyToFile(MAP);
  expect(tiles()).toBe(firstBank("BGU1").join());
  expect(keepsFirstTiles(host.now)).toBe(true);
});

it("switches for good, and stays the same game", () => {
  const { host, store, paint, tiles } = edit(OLD);
  store.switchToRedrawnTiles();
  expect(tiles()).toBe(builtInBank("BGU1").join());
  expect(contentsId(host.now)).toBe(contentsId(OLD));
  paint(packaged("SPU0"));
  const merged = merge(digestsOf(OLD), OLD, host.now).cartridge;
  expect([host.now, unpack(pack(host.now)), merged].map(keepsFirstTiles)).toEqual([false, false, false]);
});

it("marks a map that is painted today", () => {
  const { host, paint } = edit(makeCartridge({ "main.bas": "END" }));
  paint(MAP);
  expect(host.now.files[0].package).toMatchObject([{ slot: "SCU0U", tiles: 2 }]);
});
