/** The built site on a cheap phone, as near as Chromium can imitate one. */
import type { CDPSession, Page } from "playwright-core";
import { launchBrowser } from "../web/testing/browser";

export const SLOWDOWN = Number(process.env.SLOWDOWN ?? 4);

export interface Phone {
  /** Blank, with an empty cache and storage. */
  readonly page: Page;
  readonly devTools: CDPSession;
}

/**
 * Lends `use` a browser of its own: 390 by 844 with touch and two device pixels to a CSS pixel, a CPU that is four
 * times slower, and no WebGL. There is no service worker, whose copying of the site is no part of any measure.
 */
export async function withPhone<Result>(use: (phone: Phone) => Promise<Result>): Promise<Result> {
  const browser = await launchBrowser(["--disable-3d-apis"]);
  try {
    const profile = await browser.newContext({
      viewport: { width: 390, height: 844 },
      deviceScaleFactor: 2,
      hasTouch: true,
      isMobile: true,
      serviceWorkers: "block",
    });
    const page = await profile.newPage();
    const devTools = await profile.newCDPSession(page);
    await devTools.send("Emulation.setCPUThrottlingRate", { rate: SLOWDOWN });
    return await use({ page, devTools });
  } finally {
    await browser.close();
  }
}
