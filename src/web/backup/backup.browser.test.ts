import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { expect, it, onTestFinished } from "vitest";
import { findBackups } from "../../cartridge/backup/find";
import { readBackup } from "../../cartridge/backup/read";
import { BackupWriter } from "../../cartridge/backup/write";
import { compareBytesQuickly } from "../../cartridge/testing/equal-bytes";
import { basic, resource } from "../../cartridge/testing/fixtures";
import { PATIENCE, useSite, type Visitor } from "../testing/visit";
import { CACHES, PARTS } from "./parts";

compareBytesQuickly();

const visit = useSite();
const SAVER = 'MEM$="7":SAVE "MEM:BEST"';
const SAMPLE = new URL("../../cartridge/testing/samples/v2-backup.zip", import.meta.url);

const backUp = (user: Visitor) => user.download("Settings", "Back up the library");
const open = (bytes: Uint8Array) => readBackup(findBackups([{ path: "b.zip", bytes }]).backups[0]);
const restored = (user: Visitor) => user.page.getByText("The backup is restored").waitFor(PATIENCE);
const sample = async () => new Uint8Array(await readFile(SAMPLE));

async function libraryOf(count: number, saves = resource("MEM", "BEST")) {
  const writer = new BackupWriter();
  for (let index = 0; index < count; index++) {
    const [label, id] = [`Game ${index}`, `own/${index}`];
    writer.add("cartridges", { label, id, cartridge: { entry: "A", files: [basic("A", `PRINT ${index}`)] } });
    writer.add("saves", { label, id, files: [saves] });
  }
  return writer.zip();
}

async function openAsFolder(user: Visitor, zip: Uint8Array) {
  const folder = await mkdtemp(join(tmpdir(), "q12-backup-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries(unzipSync(zip))) await writeFile(join(folder, name), bytes);
  await user.button("Settings").click();
  const [chooser] = await Promise.all([user.page.waitForEvent("filechooser"), user.button("Open a folder").click()]);
  await chooser.setFiles(folder);
}

it.each<[string, (user: Visitor, zip: Uint8Array) => Promise<void>]>([
  ["as it is", (user, zip) => user.drop({ "b.zip": zip })],
  ["as loose files", (user, zip) => user.drop(unzipSync(zip))],
  ["as a folder", openAsFolder],
  ["zipped again", (user, zip) => user.drop({ "b.zip": zipSync({ __MACOSX: { "._b": zip }, b: unzipSync(zip) }) })],
])("restores a backup %s, and has all of it after a reload", async (_, give) => {
  const [user, zip] = [await visit(), await sample()];
  await give(user, zip);
  await restored(user);
  await user.page.reload();
  const [before, after] = [zip, (await backUp(user)).bytes].map(open);
  expect(after.problems).toEqual([]);
  for (const part of ["cartridges", "saves", "cases", "tunes", "built-ins", "clocks", "slots", "history"]) {
    expect(after.parts.get(part), part).toMatchObject(before.parts.get(part) ?? "a part of the sample");
  }
});

it("keeps nothing in the browser that is neither backed up nor a cache", async () => {
  const user = await visit();
  await user.drop({ "b.zip": await sample() });
  await restored(user);
  await user.play(SAVER);
  await user.button("Studio").click();
  await user.page.locator(".cm-content").first().pressSequentially("'x");
  const places = await user.page.evaluate(async () => {
    const stores = (await indexedDB.databases()).map(async ({ name = "" }) => {
      const request = indexedDB.open(name);
      await new Promise((opened) => request.addEventListener("success", opened));
      return Array.from(request.result.objectStoreNames, (store) => `${name}/${store}`);
    });
    return [...(await Promise.all(stores)).flat(), ...Object.keys(localStorage)];
  });
  const known = [...PARTS.flatMap((part) => part.places), ...Object.keys(CACHES)];
  expect(places).toContain("q12/saves");
  expect(places.filter((place) => !known.some((start) => place.startsWith(start)))).toEqual([]);
});

it("shows progress through 500 cartridges that share a name", async () => {
  const user = await visit();
  await user.page.evaluate(() =>
    new MutationObserver(() => {
      if (document.querySelector(".notice-progress")?.textContent?.includes("of 500"))
        document.body.id = "progress-seen";
    }).observe(document.body, { subtree: true, childList: true, characterData: true }),
  );
  await user.drop({ "b.zip": await libraryOf(500) });
  await user.page.getByText("Cartridges added: 500. Saved files added: 500.").waitFor(PATIENCE);
  expect(await user.page.locator("#progress-seen").count()).toBe(1);
});

it("lists what a damaged backup lacks, and restores the rest", async () => {
  const user = await visit();
  const { "1-A.bas": _lost, ...files } = unzipSync(await libraryOf(2));
  await user.drop(files);
  await user.page
    .getByRole("dialog", { name: "only partly restored" })
    .getByText(/Game 0: .*missing/)
    .waitFor();
  expect(await user.cards("Yours").count()).toBe(1);
});

it("asks before it replaces a save", async () => {
  const user = await visit();
  const other = resource("MEM", "BEST");
  other.bytes.fill(1);
  await user.drop({ "b.zip": await libraryOf(1) });
  await restored(user);
  await user.drop({ "b.zip": await libraryOf(1, other) });
  await user.button("Use the backup's").click();
  await user.page.getByText("Saved files replaced: 1.").waitFor();
  expect(open((await backUp(user)).bytes).parts.get("saves")).toMatchObject([{ files: [other] }]);
});

it("has the saves in a backup after the browser has closed every connection", async () => {
  const closeOnDemand = () => {
    const { open } = IDBFactory.prototype;
    IDBFactory.prototype.open = function (...options) {
      const request = open.apply(this, options);
      // A request that is still pending has no connection to close, and reading its result throws.
      request.addEventListener("success", () =>
        window.addEventListener("close-databases", () => request.result.close(), { once: true }),
      );
      return request;
    };
  };
  const user = await visit({ prepare: (page) => page.addInitScript(closeOnDemand) });
  await user.drop({ "b.zip": await libraryOf(1) });
  await restored(user);
  await user.page.evaluate(() => window.dispatchEvent(new Event("close-databases")));
  const { parts, problems } = open((await backUp(user)).bytes);
  expect([parts.get("saves")?.length, problems]).toEqual([1, []]);
});

it("asks for a reload once another tab has upgraded the database, and marks a backup as incomplete", async () => {
  const user = await visit();
  await user.play("END");
  await user.page.evaluate(
    () => new Promise((done) => indexedDB.open("q12", 2).addEventListener("success", () => done(0))),
  );
  const { name, bytes } = await backUp(user);
  await user.page
    .getByRole("dialog", { name: "not complete" })
    .getByText(/Saved files: .*Reload this page/)
    .waitFor();
  expect([name.includes("incomplete"), open(bytes).parts.get("cartridges")?.length]).toEqual([true, 1]);
});

it("offers a backup, once, when the browser will not promise to keep the storage", async () => {
  const refuse = () => {
    navigator.storage.persist = async () => {
      document.body.id = "asked";
      return false;
    };
  };
  const user = await visit({ prepare: (page) => page.addInitScript(refuse) });
  await user.play("END", "first");
  const [download] = await Promise.all([user.page.waitForEvent("download"), user.button("Back up").click()]);
  expect(download.suggestedFilename()).toMatch(/^q12-backup-[\d-]+\.zip$/);
  await user.page.reload();
  await user.page.locator(".shell").waitFor();
  await user.play("PRINT 2", "second");
  await user.page.locator("#asked").waitFor({ state: "attached" });
  expect(await user.button("Back up").count()).toBe(0);
});

it("backs up the keystrokes that a closed tab left, though the studio has not opened since", async () => {
  const user = await visit();
  const file = { type: "PRG", name: "a.bas", dialect: "basic", source: "PRINT 1" };
  const edits = [{ key: "PRG:a.bas", file, replaces: [] }];
  const left = JSON.stringify({ version: 1, id: "starter", entry: "a.bas", edits, histories: [] });
  await user.page.evaluate((text) => localStorage.setItem("q12.unsaved.1", text), left);
  expect(open((await backUp(user)).bytes).parts.get("cartridges")).toMatchObject([{ cartridge: { files: [file] } }]);
});

it("keeps the warning about storage clear of the studio", async () => {
  const refuse = () => Object.assign(navigator.storage, { persist: async () => false });
  const user = await visit({ prepare: (page) => page.addInitScript(refuse) });
  await user.play(SAVER);
  await user.button("Back up").waitFor(PATIENCE);
  await user.button("Studio").click();
  await user.page.getByRole("tab", { name: "Resources" }).waitFor(PATIENCE);
  const [notices, studio] = await Promise.all([".notices", "#studio"].map((s) => user.page.locator(s).boundingBox()));
  expect(notices.x + notices.width).toBeLessThanOrEqual(studio.x);
});
