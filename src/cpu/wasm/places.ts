import type { Cpu } from "../cpu";
import { operandsOfKind } from "../instructions";
import type { Traits } from "../traits";
import type { Register } from "../unit";

/** What a native that gets or sets is told of its place. A global variable has no `owner`. */
export interface Place {
  readonly owner: Register | undefined;
  readonly name: Register;
  readonly indices: readonly Register[];
}

export function placeAt(
  { image, registers, semantics }: Cpu,
  address: number,
  { nameAt = 0, shortcut }: Traits,
): Place {
  const args = operandsOfKind(image.code, address, "in");
  const ownerAt = shortcut === "setIndexed" || shortcut === "setField" ? 1 : 0;
  const name = args[nameAt];
  const owner =
    ownerAt < nameAt
      ? args[ownerAt]
      : semantics.ownerOfLocal?.(image.siteAt(address).routine, registers.get(name) as string);
  return { owner, name, indices: args.slice(nameAt + 1) };
}
