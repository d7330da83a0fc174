import { VmFault } from "./errors.ts";
import { INSTRUCTION_SETS } from "./instruction-set.ts";

const TWO_32 = 2 ** 32;

export const divideByZero = () => new VmFault("divide by zero at BPF instruction");

/** The high half of the unsigned product of two 32-bit values. */
export function multiplyHigh(a: number, b: number): number {
  const low = (a & 0xffff) * (b >>> 0);
  const high = (a >>> 16) * (b >>> 0);
  return ((high + Math.floor(low / 0x10000)) / 0x10000) | 0;
}

export function swapBytes(value: number): number {
  return (value << 24) | ((value & 0xff00) << 8) | ((value >>> 8) & 0xff00) | (value >>> 24);
}

/** Replaces the register at word `dst` with its unsigned quotient or remainder by a divisor that is not zero. */
export function divide(registers: Int32Array, dst: number, low: number, high: number, remainder: boolean): void {
  if ((registers[dst + 1] | high) >>> 21 === 0) {
    const dividend = registers[dst + 1] * TWO_32 + (registers[dst] >>> 0);
    const divisor = high * TWO_32 + (low >>> 0);
    const rest = dividend % divisor;
    const result = remainder ? rest : (dividend - rest) / divisor;
    registers[dst] = result;
    registers[dst + 1] = result / TWO_32;
    return;
  }
  // Long division: the dividend shifts into the remainder, and the quotient's bits take its place.
  let quotientLow = registers[dst];
  let quotientHigh = registers[dst + 1];
  let restLow = 0;
  let restHigh = 0;
  for (let bit = 0; bit < 64; bit++) {
    const overflows = restHigh < 0;
    restHigh = (restHigh << 1) | (restLow >>> 31);
    restLow = (restLow << 1) | (quotientHigh >>> 31);
    quotientHigh = (quotientHigh << 1) | (quotientLow >>> 31);
    quotientLow <<= 1;
    const borrow = restLow >>> 0 < low >>> 0 ? 1 : 0;
    if (overflows || restHigh >>> 0 >= (high >>> 0) + borrow) {
      restHigh = (restHigh - high - borrow) | 0;
      restLow = (restLow - low) | 0;
      quotientLow |= 1;
    }
  }
  registers[dst] = remainder ? restLow : quotientLow;
  registers[dst + 1] = remainder ? restHigh : quotientHigh;
}

/** The arithmetic that only v2 has. Toolchains went from v0 to v3, so it is written for clarity and not for speed. */
export function evaluateV2(opcode: number, left: bigint, right: bigint): bigint {
  const { name, bits, immediate } = INSTRUCTION_SETS[2][opcode] ?? { name: "", bits: 64, immediate: false };
  const a = BigInt.asIntN(bits, left);
  const b = BigInt.asIntN(bits, right);
  switch (name) {
    case "mov":
      return b;
    case "add":
      return BigInt.asUintN(bits, a + b);
    case "sub":
      return BigInt.asUintN(bits, immediate ? b - a : a - b);
    case "lmul":
      return BigInt.asUintN(bits, a * b);
    case "uhmul":
      return (left * right) >> 64n;
    case "shmul":
      return (a * b) >> 64n;
    default:
      if (b === 0n) throw divideByZero();
      if (b === -1n && a === -(1n << BigInt(bits - 1))) throw new VmFault("division overflow at BPF instruction");
      return BigInt.asUintN(bits, name === "sdiv" ? a / b : a % b);
  }
}
