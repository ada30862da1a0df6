import { expect, it } from "vitest";
import { shelf } from "../../machine/testing/roms";
import { BUNDLED } from "../library/catalogue/bundled";

it.each(["games", "examples"])("gives the page each of the %s just as importing its files would", async (folder) => {
  for (const { name, cartridge } of shelf(folder)) {
    const loaded = await BUNDLED.find(({ id }) => id === `${folder}/${name}`).load();
    const text = (each) =>
      JSON.stringify(each, (_, value) => (value instanceof Uint8Array ? Buffer.from(value).toString("hex") : value));
    expect(text(loaded) === text(cartridge), name).toBe(true);
  }
});
