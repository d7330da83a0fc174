import type { BinaryOp, Condition, IrBuilder, Value, VariableId, Width } from "../ir/builder-api.ts";
import type { Random } from "./random.ts";

const OPS: readonly BinaryOp[] = [
  "add",
  "add",
  "sub",
  "mul",
  "udiv",
  "urem",
  "and",
  "or",
  "xor",
  "shl",
  "lshr",
  "ashr",
];
const CONDITIONS: readonly Condition[] = ["eq", "ne", "ult", "ule", "ugt", "uge", "slt", "sle", "sgt", "sge"];
export const WIDTHS: readonly Width[] = [1, 2, 4, 8, 8];
const EDGES = [7n, 8n, 31n, 32n, 53n, 63n, 64n].flatMap((bits) => [(1n << bits) - 1n, 1n << bits, -(1n << bits)]);

/** Initialised memory. Objects with different `owners` never overlap. */
export interface MemoryObject {
  readonly address: Value;
  readonly size: number;
  readonly isWritable: boolean;
  readonly owners: readonly unknown[];
}

/** Writes random expressions over the variables and memory that are in scope. */
export class ValueWriter {
  protected readonly variables: VariableId[] = [];
  protected readonly objects: MemoryObject[] = [];

  constructor(
    protected readonly ir: IrBuilder,
    protected readonly random: Random,
  ) {}

  protected constant(): Value {
    const { random } = this;
    return this.ir.constant(
      random.oneIn(4) ? random.pick(EDGES) : random.oneIn(6) ? random.below(2 ** 32) : random.below(12) - 2,
    );
  }

  protected mix(sum: Value, value: Value): Value {
    return this.ir.binary("add", this.ir.binary("mul", sum, this.ir.constant(31)), value);
  }

  protected observe(value: Value): void {
    const variable = this.random.pick(this.variables);
    this.ir.setVariable(variable, this.mix(this.ir.getVariable(variable), value));
  }

  protected value(depth: number): Value {
    const { ir, random } = this;
    const choice = depth === 0 ? random.below(4) : random.below(13);
    if (choice === 0) return this.constant();
    if (choice < 4) return ir.getVariable(random.pick(this.variables));
    if (choice < 6) {
      const width = random.pick(WIDTHS);
      return ir.load(this.within(this.find(width, false) as MemoryObject, width), 0, width);
    }
    const left = this.value(depth - 1);
    if (choice === 6) return ir.compare(random.pick(CONDITIONS), left, this.value(depth - 1));
    if (choice < 9)
      return ir[random.pick(["zeroExtend", "zeroExtend", "signExtend", "byteSwap"] as const)](
        left,
        random.pick(WIDTHS),
      );
    const op = random.pick(OPS);
    const right = random.oneIn(2) ? this.constant() : this.value(depth - 1);
    if (op === "udiv" || op === "urem")
      return ir.binary(op, left, ir.constantOf(right) ? right : ir.binary("or", right, ir.constant(1)));
    return ir.binary(op, left, op.endsWith("shr") || op === "shl" ? ir.binary("and", right, ir.constant(63)) : right);
  }

  protected condition(): Value {
    const { ir, random } = this;
    if (random.oneIn(6)) return ir.binary(random.pick(["and", "or"] as const), this.condition(), this.condition());
    if (random.oneIn(8)) {
      const flag = ir.createVariable();
      const decide = (): void =>
        ir.setVariable(flag, random.oneIn(2) ? this.condition() : ir.constant(random.below(2)));
      this.either(this.condition(), decide, decide);
      return ir.getVariable(flag);
    }
    const left = this.value(random.below(3));
    if (random.oneIn(8)) return ir.compare("ult", ir.binary("add", left, this.value(0)), left);
    return ir.compare(random.pick(CONDITIONS), left, random.oneIn(2) ? this.constant() : this.value(1));
  }

  /** The address of `size` bytes somewhere in the object. */
  protected within({ address, size: total }: MemoryObject, size: number): Value {
    const { ir, random } = this;
    const room = total - size;
    if (room > 0 && random.oneIn(12))
      return ir.binary("add", address, ir.binary("urem", this.value(0), ir.constant(room + 1)));
    const offset = random.below(room + 1);
    return ir.binary("add", address, ir.constant(random.oneIn(4) ? offset : offset & ~7));
  }

  protected find(size: number, isWritable: boolean, apartFrom: readonly MemoryObject[] = []): MemoryObject | undefined {
    const isApart = (object: MemoryObject): boolean =>
      !apartFrom.some(({ owners }) => owners.some((owner) => object.owners.includes(owner)));
    const fitting = this.objects.filter(
      (object) => object.size >= size && (object.isWritable || !isWritable) && isApart(object),
    );
    return this.random.oneIn(2) ? fitting.at(-1) : fitting[this.random.below(fitting.length || 1)];
  }

  protected either(condition: Value, ifTrue: () => void, ifFalse: () => void): void {
    const { ir } = this;
    const [first, second, after] = [ir.createBlock(), ir.createBlock(), ir.createBlock()];
    ir.branch(condition, first, second);
    for (const [block, body] of [
      [first, ifTrue],
      [second, ifFalse],
    ] as const) {
      ir.switchTo(block);
      if (this.random.oneIn(8)) ir.markCold();
      body();
      ir.jump(after);
    }
    ir.switchTo(after);
  }
}
