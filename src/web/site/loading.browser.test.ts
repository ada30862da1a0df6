import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { downloadSize, launchBrowser, type Site, serveSite } from "../testing/browser";
import { enter, recordRequests, WAYS } from "../testing/links";
import { PATIENCE, PHONE, useSite } from "../testing/visit";

/** In bytes as a static host sends them, PixiJS included. See docs/performance.md. */
const DOWNLOAD_BUDGET = 350_000;

describe("the download before play", () => {
  let browser: Browser;
  let site: Site;
  beforeAll(async () => {
    site = await serveSite();
    browser = await launchBrowser(["--disable-3d-apis"]);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));

  it.each(WAYS)("is within the budget: $name", async (way) => {
    const profile = await browser.newContext({ ...PHONE, serviceWorkers: "block" });
    onTestFinished(() => profile.close());
    const page = await profile.newPage();
    const askedBy = recordRequests(page, site.url);
    const files = await askedBy(await enter(page, site.url, way));
    expect(await page.locator(".stage").getAttribute("data-status")).not.toBe("error");
    expect([...files].filter((name) => /\/(page|machine|built-in|compiler)-.*\.js$/.test(name))).toHaveLength(4);
    expect(downloadSize(files).withPixi, [...files].join(" ")).toBeLessThan(DOWNLOAD_BUDGET);
  });
});

describe("on a bad connection", () => {
  const visit = useSite();
  const address = "#games/foxfire";

  it("asks for a linked game's compiler without waiting for the game, and says that it is loading", async () => {
    const asked = [];
    const prepare = async (page) => {
      page.on("request", (request) => asked.push(request.url()));
      await page.route("**/foxfire-*.bin", () => undefined);
    };
    const { page } = await visit({ address, prepare });
    await page.locator(".loading").waitFor();
    await expect.poll(() => asked.some((url) => url.includes("/whistle-")), PATIENCE).toBe(true);
    expect(await page.locator(".card, #splash").count()).toBe(0);
  });

  it("asks for a linked game and the art while a part of the page is still on its way", async () => {
    const asked = new Set();
    const prepare = async (page) => {
      page.on("request", (request) => asked.add(/([\w-]+)-[\w-]{8}\.\w+$/.exec(request.url())?.[1]));
      await page.route("**/machine-*.js", async (route) => {
        await expect.poll(() => [...asked], PATIENCE).toEqual(expect.arrayContaining(["foxfire", "built-in"]));
        await route.continue();
      });
    };
    await (await visit({ address, prepare })).expectStatus("running");
  });

  it("plays without the script that asks ahead", async () => {
    const prepare = (page) => page.route("**/preload-*.js", (route) => route.abort());
    await (await visit({ address, prepare })).expectStatus("running");
  });

  it("gives no presses to the library while it is loading", async () => {
    const held = [];
    const prepare = (page) => page.route("**/foxfire-*.bin", (route) => held.push(route));
    const user = await visit({ address, prepare });
    await user.page.locator(".loading").waitFor();
    for (const key of ["ArrowRight", "z"]) {
      await user.page.keyboard.down(key);
      await user.page.evaluate(async () => {
        for (let refresh = 0; refresh < 5; refresh++) await new Promise(requestAnimationFrame);
      });
      await user.page.keyboard.up(key);
    }
    await user.page.unroute("**/foxfire-*.bin");
    await Promise.allSettled(held.map((route) => route.continue()));
    await user.expectStatus("running");
    await user.expectTitle("Foxfire");
    expect(new URL(user.page.url()).hash).toBe(address);
  });

  it.each([
    ["**/whistle-*.js", "A part of Q-12 could not be downloaded"],
    ["**/built-in-*.js", "A part of Q-12 could not be downloaded"],
    ["**/foxfire-*.bin", "games/foxfire/main.whi could not be downloaded"],
  ])("says that %s did not arrive, and keeps the link", async (files, message) => {
    const user = await visit({ address, prepare: (page) => page.route(files, (route) => route.abort()) });
    await user.page.getByText(message).waitFor();
    await user.cards("Games").first().waitFor();
    await user.page.unroute(files);
    await (files.endsWith(".js") ? user.button("Reload").click() : user.page.reload());
    await user.expectStatus("running");
  });

  it("says that a game did not arrive if a page came in its place", async () => {
    const prepare = (page) => page.route("**/foxfire-*.bin", (route) => route.fulfill({ body: "<h1>Sign in</h1>" }));
    const user = await visit({ address, prepare });
    await user.expectAlert("games/foxfire/main.whi could not be downloaded");
  });
});
