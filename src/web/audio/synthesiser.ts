import type { Patch } from "../../hardware/sound/patch";
import { make, type Products, type Request } from "./synthesis";

export type Thread = Pick<Worker, "postMessage" | "onmessage" | "onerror">;

interface Order {
  readonly product: keyof Products;
  readonly patch: Patch;
  deliver(made: Products[keyof Products]): void;
}

/**
 * Makes the samples of sounds that are heard for the first time. On a phone one drum takes several frames, so the work
 * goes to another thread. Without one, or if it fails, the work is done here and at once.
 */
export class Synthesiser {
  private thread: Thread | undefined;
  /** Oldest first, which is how the thread answers. */
  private readonly orders: Order[] = [];

  use(thread: Thread): void {
    this.thread = thread;
    thread.onmessage = ({ data }): void => this.orders.shift()?.deliver(data);
    thread.onerror = (): void => {
      this.thread = undefined;
      thread.onmessage = null;
      for (const { product, patch, deliver } of this.orders.splice(0)) deliver(make(product, patch));
    };
  }

  make<Product extends keyof Products>(
    product: Product,
    patch: Patch,
    deliver: (made: Products[Product]) => void,
  ): void {
    const { thread } = this;
    if (thread === undefined || patch.source === undefined) {
      deliver(make(product, patch));
      return;
    }
    this.orders.push({ product, patch, deliver });
    thread.postMessage({ product, source: patch.source } satisfies Request);
  }
}
