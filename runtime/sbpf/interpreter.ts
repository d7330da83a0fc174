import { Header } from "./arena.ts";
import { IMMEDIATE_REGISTER, type Operation } from "./decoder.ts";
import { VmFault } from "./errors.ts";
import { translate } from "./memory.ts";
import type { Vm } from "./vm.ts";
import { divide, divideByZero, evaluateV2, multiplyHigh, swapBytes } from "./wide-arithmetic.ts";

/** Engines build a jump table only from literal cases, so each is a number that the type checker ties to its name. */
type Op = typeof Operation;

const REMAINING = Header.remainingUnits >> 2;
const IMMEDIATE = IMMEDIATE_REGISTER * 2;

/**
 * Runs from `start` until the current function exits. Registers are pairs of 32-bit words at the start of the arena.
 * The meter and the pc live in locals, and are written back before anything that can observe them or throw.
 */
export function interpret(vm: Vm, start: number): void {
  const { engine, arena } = vm;
  const { code } = engine;
  // A traced run takes the meter's slow path at every step, so an ordinary run tests for nothing more.
  const pauseAt = vm.tracer ? 0x7fffffff : 0;
  let { words: r, view } = arena;
  let remaining = r[REMAINING];
  let pc = start;

  for (;;) {
    if (remaining <= pauseAt) vm.pause(pc, remaining);
    remaining--;
    const at = pc++ << 2;
    const packed = code[at];
    const argument = code[at + 1];
    r[IMMEDIATE] = code[at + 2];
    r[IMMEDIATE + 1] = code[at + 3];
    const operation = packed & 255;
    const dst = (packed >> 7) & 30;
    const src = (packed >> 15) & 30;
    const a = r[dst];
    const b = r[src];

    switch (operation) {
      case 0 satisfies Op["mov"]:
        r[dst] = b;
        r[dst + 1] = r[src + 1];
        continue;
      case 29 satisfies Op["lddw"]:
        r[dst] = b;
        r[dst + 1] = r[src + 1];
        pc++;
        continue;
      case 1 satisfies Op["add"]:
        r[dst] = a + b;
        r[dst + 1] += r[src + 1] + carry(a, b);
        continue;
      case 2 satisfies Op["sub"]:
        r[dst] = a - b;
        r[dst + 1] -= r[src + 1] + (a >>> 0 < b >>> 0 ? 1 : 0);
        continue;
      case 3 satisfies Op["mul"]:
        r[dst] = Math.imul(a, b);
        r[dst + 1] = multiplyHigh(a, b) + Math.imul(a, r[src + 1]) + Math.imul(r[dst + 1], b);
        continue;
      case 4 satisfies Op["div"]:
      case 5 satisfies Op["mod"]:
        if ((b | r[src + 1]) === 0) throw vm.faultAt(pc - 1, remaining, divideByZero());
        divide(r, dst, b, r[src + 1], operation === (5 satisfies Op["mod"]));
        continue;
      case 6 satisfies Op["or"]:
        r[dst] = a | b;
        r[dst + 1] |= r[src + 1];
        continue;
      case 7 satisfies Op["and"]:
        r[dst] = a & b;
        r[dst + 1] &= r[src + 1];
        continue;
      case 8 satisfies Op["xor"]:
        r[dst] = a ^ b;
        r[dst + 1] ^= r[src + 1];
        continue;
      case 9 satisfies Op["lsh"]:
        r[dst + 1] = b & 32 ? a << b : (r[dst + 1] << b) | ((a >>> 1) >>> ~b);
        r[dst] = b & 32 ? 0 : a << b;
        continue;
      case 10 satisfies Op["rsh"]:
        r[dst] = b & 32 ? r[dst + 1] >>> b : (a >>> b) | ((r[dst + 1] << 1) << ~b);
        r[dst + 1] = b & 32 ? 0 : r[dst + 1] >>> b;
        continue;
      case 11 satisfies Op["arsh"]:
        r[dst] = b & 32 ? r[dst + 1] >> b : (a >>> b) | ((r[dst + 1] << 1) << ~b);
        r[dst + 1] >>= b & 32 ? 31 : b;
        continue;
      case 12 satisfies Op["neg"]:
        r[dst] = -a | 0;
        r[dst + 1] = ~r[dst + 1] + (a === 0 ? 1 : 0);
        continue;
      case 28 satisfies Op["be64"]:
        r[dst] = swapBytes(r[dst + 1]);
        r[dst + 1] = swapBytes(a);
        continue;

      // These three extend the sign of their result; the other 32-bit operations clear the high half.
      case 14 satisfies Op["add32"]:
        r[dst] = a + b;
        r[dst + 1] = r[dst] >> 31;
        continue;
      case 15 satisfies Op["sub32"]:
        r[dst] = a - b;
        r[dst + 1] = r[dst] >> 31;
        continue;
      case 16 satisfies Op["mul32"]:
        r[dst] = Math.imul(a, b);
        r[dst + 1] = r[dst] >> 31;
        continue;
      case 17 satisfies Op["div32"]:
      case 18 satisfies Op["mod32"]:
        if (b === 0) throw vm.faultAt(pc - 1, remaining, divideByZero());
        r[dst] = operation === (18 satisfies Op["mod32"]) ? (a >>> 0) % (b >>> 0) : (a >>> 0) / (b >>> 0);
        break;
      case 13 satisfies Op["mov32"]:
        r[dst] = b;
        break;
      case 19 satisfies Op["or32"]:
        r[dst] = a | b;
        break;
      case 20 satisfies Op["and32"]:
        r[dst] = a & b;
        break;
      case 21 satisfies Op["xor32"]:
        r[dst] = a ^ b;
        break;
      case 22 satisfies Op["lsh32"]:
        r[dst] = a << b;
        break;
      case 23 satisfies Op["rsh32"]:
        r[dst] = a >>> b;
        break;
      case 24 satisfies Op["arsh32"]:
        r[dst] = a >> b;
        break;
      case 25 satisfies Op["neg32"]:
        r[dst] = -a | 0;
        break;
      case 26 satisfies Op["be16"]:
        r[dst] = swapBytes(a) >>> 16;
        break;
      case 27 satisfies Op["be32"]:
        r[dst] = swapBytes(a);
        break;

      case 30 satisfies Op["load8"]:
      case 31 satisfies Op["load16"]:
      case 32 satisfies Op["load32"]:
      case 33 satisfies Op["load64"]: {
        const size = 1 << (operation - (30 satisfies Op["load8"]));
        const low = (b + argument) | 0;
        const high = (r[src + 1] + (argument >> 31) + carry(b, argument)) | 0;
        let from = translate(r, high, low, size, false);
        if (from < 0) from = vm.missedAccess(pc - 1, remaining, high, low, size, false);
        r[dst] = size > 2 ? view.getInt32(from, true) : size === 1 ? view.getUint8(from) : view.getUint16(from, true);
        r[dst + 1] = size === 8 ? view.getInt32(from + 4, true) : 0;
        continue;
      }
      case 34 satisfies Op["store8"]:
      case 35 satisfies Op["store16"]:
      case 36 satisfies Op["store32"]:
      case 37 satisfies Op["store64"]: {
        const size = 1 << (operation - (34 satisfies Op["store8"]));
        const low = (a + argument) | 0;
        const high = (r[dst + 1] + (argument >> 31) + carry(a, argument)) | 0;
        let to = translate(r, high, low, size, true);
        if (to < 0) to = vm.missedAccess(pc - 1, remaining, high, low, size, true);
        if (size === 8) view.setInt32(to + 4, r[src + 1], true);
        if (size > 2) view.setInt32(to, b, true);
        else if (size === 1) view.setUint8(to, b);
        else view.setUint16(to, b, true);
        continue;
      }

      case 38 satisfies Op["ja"]:
        pc = argument;
        continue;
      case 39 satisfies Op["jeq"]:
        if (a === b && r[dst + 1] === r[src + 1]) pc = argument;
        continue;
      case 40 satisfies Op["jne"]:
        if (a !== b || r[dst + 1] !== r[src + 1]) pc = argument;
        continue;
      case 41 satisfies Op["jgt"]:
        if (isBelow(r, src, dst)) pc = argument;
        continue;
      case 42 satisfies Op["jge"]:
        if (!isBelow(r, dst, src)) pc = argument;
        continue;
      case 43 satisfies Op["jlt"]:
        if (isBelow(r, dst, src)) pc = argument;
        continue;
      case 44 satisfies Op["jle"]:
        if (!isBelow(r, src, dst)) pc = argument;
        continue;
      case 45 satisfies Op["jsgt"]:
        if (isLess(r, src, dst)) pc = argument;
        continue;
      case 46 satisfies Op["jsge"]:
        if (!isLess(r, dst, src)) pc = argument;
        continue;
      case 47 satisfies Op["jslt"]:
        if (isLess(r, dst, src)) pc = argument;
        continue;
      case 48 satisfies Op["jsle"]:
        if (!isLess(r, src, dst)) pc = argument;
        continue;
      case 49 satisfies Op["jset"]:
        if ((a & b) | (r[dst + 1] & r[src + 1])) pc = argument;
        continue;
      case 50 satisfies Op["jeq32"]:
        if (a === b) pc = argument;
        continue;
      case 51 satisfies Op["jne32"]:
        if (a !== b) pc = argument;
        continue;
      case 52 satisfies Op["jgt32"]:
        if (a >>> 0 > b >>> 0) pc = argument;
        continue;
      case 53 satisfies Op["jge32"]:
        if (a >>> 0 >= b >>> 0) pc = argument;
        continue;
      case 54 satisfies Op["jlt32"]:
        if (a >>> 0 < b >>> 0) pc = argument;
        continue;
      case 55 satisfies Op["jle32"]:
        if (a >>> 0 <= b >>> 0) pc = argument;
        continue;
      case 56 satisfies Op["jsgt32"]:
        if (a > b) pc = argument;
        continue;
      case 57 satisfies Op["jsge32"]:
        if (a >= b) pc = argument;
        continue;
      case 58 satisfies Op["jslt32"]:
        if (a < b) pc = argument;
        continue;
      case 59 satisfies Op["jsle32"]:
        if (a <= b) pc = argument;
        continue;
      case 60 satisfies Op["jset32"]:
        if (a & b) pc = argument;
        continue;

      case 61 satisfies Op["call"]:
      case 62 satisfies Op["callx"]:
      case 63 satisfies Op["syscall"]:
        engine.heat += r[REMAINING] - remaining;
        r[REMAINING] = remaining;
        if (operation === (61 satisfies Op["call"])) vm.call(pc - 1, argument);
        else if (operation === (62 satisfies Op["callx"])) vm.callAddress(pc - 1, src >> 1);
        else vm.syscall(pc - 1, argument);
        ({ words: r, view } = arena);
        remaining = r[REMAINING];
        continue;
      case 64 satisfies Op["exit"]:
        engine.heat += r[REMAINING] - remaining;
        r[REMAINING] = remaining;
        vm.pc = pc - 1;
        return;
      case 65 satisfies Op["v2"]: {
        r[REMAINING] = remaining;
        vm.pc = pc - 1;
        const result = evaluateV2(argument, view.getBigUint64(dst * 4, true), view.getBigUint64(src * 4, true));
        view.setBigUint64(dst * 4, result, true);
        continue;
      }
      case 67 satisfies Op["overrun"]: {
        const message = "attempted to execute past the end of the text segment at BPF instruction";
        throw vm.faultAt(pc - 1, remaining, new VmFault(message));
      }
      default:
        throw vm.faultAt(pc - 1, remaining, new VmFault("unsupported BPF instruction"));
    }
    r[dst + 1] = 0;
  }
}

function carry(a: number, b: number): number {
  return (a + b) >>> 0 < a >>> 0 ? 1 : 0;
}

function isBelow(r: Int32Array, a: number, b: number): boolean {
  return r[a + 1] === r[b + 1] ? r[a] >>> 0 < r[b] >>> 0 : r[a + 1] >>> 0 < r[b + 1] >>> 0;
}

function isLess(r: Int32Array, a: number, b: number): boolean {
  return r[a + 1] === r[b + 1] ? r[a] >>> 0 < r[b] >>> 0 : r[a + 1] < r[b + 1];
}
