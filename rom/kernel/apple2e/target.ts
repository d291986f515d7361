import type { Target } from "../../toolchain/bytecode/program.ts";
import { shortcutsIn } from "../shortcuts.ts";
import { assembleKernel, heap } from "./build.ts";

/** A call goes by the high byte of its address: a lower one is bytecode, and the last a primitive. */
export function shortcutAddress(address: number): number {
  const kernel = assembleKernel(false);
  if (address < kernel.symbol("SHORTCUTS") || address >> 8 >= kernel.symbol("PRIMITIVE_PAGE"))
    throw new Error(`A shortcut cannot start at $${address.toString(16)}.`);
  return address;
}

export const apple2eTarget: Target = {
  ...heap,
  shortcuts: () => shortcutsIn(assembleKernel(false), 0, shortcutAddress),
};
