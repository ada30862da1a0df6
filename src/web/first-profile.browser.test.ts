import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import { expect, it } from "vitest";
import { readQ12 } from "../cartridge/q12/file";
import { exportHtml } from "../cartridge/q12/html";
import { makeCartridge, packCartridge } from "./build/pack-cartridge";
import { expectInDebugger, frameOf, pickBy, playPast } from "./studio/debug/testing/debugger";
import { expectSource, write } from "./studio/testing/author";
import { SITE_FOLDER } from "./testing/browser";
import { FIRST_EXPORT, FIRST_LINK, FIRST_PROFILE, fillDatabases, firstSlots, SAMPLES } from "./testing/first-profile";
import { GREEN, RED } from "./testing/programs";
import { PATIENCE, useSite } from "./testing/visit";

const visit = useSite();

const SLOTS = firstSlots();
const slotOf = (prefix) => SLOTS.find(({ id }) => id.startsWith(prefix));

/** Opens the site in a profile that the first release has filled. */
async function returnTo(address = "", prepare = (_page) => undefined) {
  const user = await visit({
    address: "blank.html",
    async prepare(page) {
      await page.route("**/blank.html", (route) =>
        route.fulfill({ contentType: "text/html", body: '<p class="shell">.' }),
      );
      await prepare(page);
    },
  });
  const { page } = user;
  await page.evaluate(fillDatabases, FIRST_PROFILE.databases);
  await page.evaluate((items) => void Object.assign(localStorage, items), FIRST_PROFILE.localStorage);
  await page.goto(new URL(`./${address}`, page.url()).href);
  return user;
}

/** Loads a slot while paused, and compares the upper screen with the picture that was stored in it. */
async function expectToLoad(user, { number, slot }) {
  await user.page.getByRole("toolbar").getByRole("button", { name: "Pause" }).click();
  if (!(await user.button("Save slot 1").isVisible())) await user.button("States").click();
  await user.button(`Load slot ${number}`).click();
  await expect.poll(() => frameOf(user), PATIENCE).toBe(slot.frames);
  const { data, channels } = decode(Buffer.from(slot.picture.split(",")[1], "base64"));
  const wanted = (y, x) => `#${Buffer.from(data.subarray((y * 256 + x) * channels).subarray(0, 3)).toString("hex")}`;
  const bottomRows = (colourAt) =>
    Array.from({ length: 256 * 48 }, (_, at) => colourAt(144 + (at >> 8), at % 256)).join();
  const shown = async () => {
    const shot = await user.look();
    return bottomRows((y, x) => shot.colour(x, y));
  };
  await expect.poll(async () => (await shown()) === bottomRows(wanted), PATIENCE).toBe(true);
  await user.page.keyboard.press("p");
  await playPast(user, slot.frames);
  expect(await user.page.getByRole("alert").allTextContents()).toEqual([]);
}

it("opens the bookmark, cases, music pad, settings, built-in set, cartridge and saves", async () => {
  const user = await returnTo();
  const { page } = user;
  await expectSource(user, "PRINT 1\nPRINT 2\n");
  expect(await page.locator(".code-breakpoint").filter({ visible: true }).count()).toBe(1);

  await page.getByRole("tab", { name: "Cases" }).click();
  await page.getByRole("combobox", { name: "File of cases" }).selectOption({ label: "basic-mine.cases" });
  await user.button("Test this file").click();
  await page.getByText("1 passed, 0 failed").waitFor();
  expect(await page.getByRole("textbox", { name: "Name of the file" }).inputValue()).toBe("basic-mine.cases");
  await page.getByRole("tab", { name: "Resources" }).click();
  await user.button("Music").click();
  await user.button("Your music pad").click();
  expect(await page.getByRole("textbox", { name: "MML" }).textContent()).toBe("T90 O3 C E G");

  await user.button("Settings").click();
  expect(await page.getByRole("dialog").getByLabel("Volume").inputValue()).toBe("0.35");
  expect(await page.getByRole("combobox", { name: "Screens" }).inputValue()).toBe("beside");
  await page.keyboard.press("Escape");

  await user.cards("Yours").dispatchEvent("click");
  await user.expectTitle("Mine");
  await user.expectColour(128, 150, GREEN);
  // The profile's font has a solid block for "#".
  await user.play('COLSET "BG",15,"FF0000":PRINT "#"');
  await expect
    .poll(async () => (await user.look()).colours().filter((colour) => colour === RED).length, PATIENCE)
    .toBe(64);
});

it("loads the slot of the user's own cartridge, even after an edit", async () => {
  const user = await returnTo();
  await user.page.getByRole("combobox", { name: "Program" }).selectOption("main.bas");
  const edit = "' title: Mine\n@L\nVSYNC 1:GOTO @L";
  await write(user, edit);
  await user.button("Run").click();
  await user.expectStatus("running");
  await user.button("States").click();
  await user.button("Load slot 2").click();
  await user.page.getByText("This is an earlier version of Mine.").waitFor();
  await user.expectColour(128, 150, RED);
  await user.button("Save slot 1").click();
  await expectInDebugger(user, "1 · frame");

  await user.page.reload();
  await expectSource(user, edit);
  await user.button("Run").click();
  await user.button("States").click();
  await user.button("Load slot 1").click();
  await user.expectColour(128, 150, RED);
  await user.button("Reset").click();
  await user.expectColour(128, 150, "#000000");
});

it.each(SLOTS.filter(({ id }) => id.startsWith("games/")))("loads the slot of $id", async (filed) => {
  const user = await returnTo(`#${filed.id}`);
  await user.expectStatus("running");
  await expectToLoad(user, filed);
});

it("loads the slot and plays the replay of a bundled game that has changed since", async () => {
  const body = Buffer.from(packCartridge(makeCartridge({ "main.bas": "' title: Brickfall\n@L\nVSYNC 1:GOTO @L\n" })));
  const changeGame = (page) => page.route("**/brickfall-*.bin", (route) => route.fulfill({ body }));
  const user = await returnTo("#games/brickfall", changeGame);
  await user.expectStatus("running");
  await user.expectColour(128, 150, "#000000");
  await expectToLoad(user, slotOf("games/brickfall"));
  await user.button("Reset").click();
  await expect.poll(async () => new Set((await user.look()).colours()).size, PATIENCE).toBe(1);

  await user.button("Replay").click();
  const name = "v1-brickfall.input";
  await pickBy(user, user.button("Play a file"), [{ name, buffer: readFileSync(join(SAMPLES, name)) }]);
  await expectInDebugger(user, "The replay ended on the recorded picture.");
});

it("finds a linked game's saves, slot and clock", async () => {
  const user = await returnTo(`#${FIRST_LINK}`);
  await user.expectColour(128, 150, GREEN);
  await expectToLoad(user, slotOf("shared/"));
  await user.button("Reset").click();
  await user.button("Settings").click();
  expect(await user.page.getByLabel("Clock for this cartridge").inputValue()).toBe("3000");
});

it("finds an exported page's saves when it is exported again, and again after an edit", async () => {
  const player = readFileSync(join(SITE_FOLDER, "player.html"), "utf8");
  let cartridge = readQ12(FIRST_EXPORT);
  const host = (page) =>
    page.route("**/game.html", (route) =>
      route.fulfill({ contentType: "text/html", body: exportHtml(player, cartridge) }),
    );
  const user = await returnTo("game.html", host);
  await user.expectColour(128, 150, GREEN);
  const [program] = cartridge.files;
  cartridge = { ...cartridge, files: [{ ...program, source: program.source.replace("00FF00", "0000FF") }] };
  await user.page.reload();
  await user.expectColour(128, 150, "#0000ff");
});
