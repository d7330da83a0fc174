/** Random, well-defined IR programs, shaped like what lowering makes of Rust. */
import type { IrBuilder, IrData, IrFunction, PointerParameter, Value, Width } from "../ir/builder-api.ts";
import { defineFunction } from "./define-function.ts";
import { Random } from "./random.ts";
import { type MemoryObject, ValueWriter, WIDTHS } from "./random-values.ts";

export const RESULT_SIZE = 64;

/** Aborts; the interpreter is told to stop at it. */
export const PANIC = defineFunction({ name: "panic", neverReturns: true, isCold: true }, (builder) => {
  builder.syscall("abort", []);
  builder.unreachable();
});

/** Hides a value from the optimiser. */
const OPAQUE = defineFunction({ name: "opaque", parameterCount: 1, resultCount: 1, inline: "never" }, (builder) =>
  builder.return([builder.parameter(0)]),
);

const SIZES = [8, 16, 16, 24, 33, 40, 64, 64, 100];

/** A parameter is an integer, or points at this many bytes. */
type Parameter = { readonly kind: PointerParameter["kind"]; readonly size: number } | undefined;

interface Callee {
  readonly source: IrFunction;
  readonly parameters: readonly Parameter[];
}

/** A function whose one parameter is the address of `RESULT_SIZE` bytes that it fills. */
export function randomProgram(seed: number): IrFunction {
  const random = new Random(Math.imul(seed, 0x9e3779b1));
  const callees: Callee[] = [];
  for (let remaining = random.below(5); remaining >= 0; remaining--) {
    const parameters: Parameter[] =
      remaining === 0 ? [{ kind: "result", size: RESULT_SIZE }] : randomParameters(random);
    const earlier = [...callees];
    const bodySeed = random.below(2 ** 31);
    const resultCount = remaining === 0 ? 0 : random.below(3);
    const options = {
      name: `f${callees.length}`,
      parameterCount: parameters.length,
      resultCount,
      inline: random.pick([undefined, "always", "always", "hint", "never", "never"] as const),
      pointers: parameters.map((parameter) =>
        parameter?.kind === "shared" && random.oneIn(2) ? undefined : parameter,
      ),
    };
    const source = defineFunction(options, (builder) =>
      new BodyWriter(builder, new Random(bodySeed), earlier).write(parameters, resultCount),
    );
    callees.push({ source, parameters });
  }
  return callees[callees.length - 1].source;
}

function randomParameters(random: Random): Parameter[] {
  return Array.from({ length: random.below(random.oneIn(4) ? 9 : 4) }, (_, index) => {
    const kind = random.pick([index === 0 ? "result" : undefined, "owned", "unique", "shared", undefined] as const);
    return kind && { kind, size: random.pick(SIZES) };
  });
}

class BodyWriter extends ValueWriter {
  private budget: number;
  private finish = (): void => {};

  constructor(
    ir: IrBuilder,
    random: Random,
    private readonly callees: readonly Callee[],
  ) {
    super(ir, random);
    this.budget = random.pick([2, 5, 10, 25, 40]);
  }

  write(parameters: readonly Parameter[], resultCount: number): void {
    const { ir, random } = this;
    const bytes = Uint8Array.from({ length: 128 }, () => random.below(4) * 67);
    const data: IrData = { kind: "data", bytes, align: 8, relocations: [] };
    this.objects.push({ address: ir.addressOf(data), size: bytes.length, isWritable: false, owners: [] });
    const inputs = Array.from({ length: 1 + random.below(random.oneIn(3) ? 14 : 4) }, () =>
      random.oneIn(3) ? this.constant() : ir.call(OPAQUE, [this.constant()])[0],
    );
    for (const [index, parameter] of parameters.entries()) {
      const address = ir.parameter(index);
      if (!parameter) inputs.push(address);
      else if (parameter.kind === "shared")
        this.objects.push({ address, size: parameter.size, isWritable: false, owners: [] });
      else if (parameter.kind !== "result")
        this.objects.push({ address, size: parameter.size, isWritable: true, owners: [index] });
    }
    for (const input of inputs) {
      this.variables.push(ir.createVariable());
      ir.setVariable(this.variables[this.variables.length - 1], input);
    }
    this.finish = () => {
      const result = parameters[0]?.kind === "result" ? parameters[0] : undefined;
      if (result) this.initialise(ir.parameter(0), result.size);
      const digest = this.variables.reduce((sum, variable) => this.mix(sum, ir.getVariable(variable)), ir.constant(0));
      if (result && (result.size === RESULT_SIZE || random.oneIn(2))) ir.store(ir.parameter(0), 0, 8, digest);
      ir.return([digest, this.value(1)].slice(0, resultCount));
    };
    this.withSlot(random.pick(SIZES), () => {
      while (this.budget > 0) this.statement();
      this.finish();
      ir.switchTo(ir.createBlock());
    });
  }

  /** Fills memory that is not among the objects. */
  private initialise(address: Value, size: number): void {
    const { ir, random } = this;
    const callee = this.callees.find(({ parameters: [first] }) => first?.kind === "result" && first.size === size);
    const choice = random.below(8);
    if (callee && choice < 3 && this.budget-- > -8) {
      this.call(callee, address);
    } else if (choice === 3 && this.budget-- > -8) {
      this.withSlot(size, (temporary) => {
        this.statements(random.below(2));
        ir.copy(address, temporary.address, ir.constant(size));
      });
    } else if (choice < 6 && size > 8) {
      const cut = random.oneIn(3) ? 1 + random.below(size - 1) : 8;
      this.initialise(address, cut);
      this.initialise(ir.binary("add", address, ir.constant(cut)), size - cut);
    } else if (WIDTHS.includes(size as Width)) {
      ir.store(address, 0, size as Width, this.value(1));
    } else if (choice === 6) {
      ir.fill(address, random.oneIn(4) ? this.value(0) : ir.constant(random.below(3)), ir.constant(size));
    } else {
      ir.copy(address, this.within(this.find(size, false) as MemoryObject, size), ir.constant(size));
    }
  }

  private withRawSlot(size: number, body: (address: Value) => void): void {
    // Padding makes the frame large enough to be shared.
    const slot = this.ir.createSlot(this.random.oneIn(12) ? size + 500 : size, this.random.pick([1, 8]), "slot");
    const hasMarkers = !this.random.oneIn(5);
    if (hasMarkers) this.ir.slotLive(slot);
    body(this.ir.slotAddress(slot));
    if (hasMarkers) this.ir.slotDead(slot);
  }

  private withObject(object: MemoryObject, body: (object: MemoryObject) => void): void {
    this.objects.push(object);
    body(object);
    if (this.random.oneIn(2)) this.observeAll(object.address, object.size);
    this.objects.pop();
  }

  private observeAll(address: Value, size: number): void {
    const width = size < 8 ? 1 : 8;
    for (let at = 0; at < size; at += width) this.observe(this.ir.load(address, Math.min(at, size - width), width));
  }

  private withSlot(size: number, body: (object: MemoryObject) => void): void {
    this.withRawSlot(size, (address) => {
      this.initialise(address, size);
      this.withObject({ address, size, isWritable: true, owners: [{}] }, body);
    });
  }

  private call({ source, parameters }: Callee, result: Value | undefined): void {
    const args: Value[] = [];
    const borrowed: MemoryObject[] = [];
    const next = (): void => {
      if (args.length === parameters.length) {
        const indirectly = (): Value[] => this.ir.callIndirect(this.ir.addressOf(source), args, source.resultCount);
        for (const value of this.random.oneIn(8) ? indirectly() : this.ir.call(source, args)) this.observe(value);
        return;
      }
      const pass = (value: Value): void => {
        args.push(value);
        next();
      };
      const lend = (object: MemoryObject): void => {
        borrowed.push(object);
        pass(this.within(object, parameter?.size ?? 0));
      };
      const parameter = parameters[args.length];
      const object = parameter && this.find(parameter.size, parameter.kind === "unique", borrowed);
      if (!parameter) pass(this.value(1));
      else if (parameter.kind === "result" && result !== undefined) pass(result);
      else if (parameter.kind === "result" || parameter.kind === "owned") {
        this.withRawSlot(parameter.size, (address) => {
          if (parameter.kind === "owned") this.initialise(address, parameter.size);
          pass(address);
          if (parameter.kind === "result")
            this.withObject({ address, size: parameter.size, isWritable: true, owners: [{}] }, () => {});
        });
      } else if (object) lend(object);
      else this.withSlot(parameter.size, lend);
    };
    next();
  }

  private statements(count = 1 + this.random.below(3)): void {
    for (let i = 0; i < count && this.budget > 0; i++) this.statement();
  }

  private statement(): void {
    const { ir, random } = this;
    this.budget--;
    const target = this.find(8, true);
    if (!target) return;
    const width = random.pick(WIDTHS);
    random.pick([
      () => {
        const variable = random.pick(this.variables);
        const old = ir.getVariable(variable);
        ir.setVariable(variable, this.value(random.below(4)));
        if (variable !== this.variables[0])
          ir.setVariable(this.variables[0], this.mix(ir.getVariable(this.variables[0]), old));
      },
      () => this.observe(this.value(2)),
      () => this.observe(ir.load(this.within(target, width), 0, width)),
      () => ir.store(this.within(target, width), 0, width, this.value(2)),
      () => this.bulk(target),
      () =>
        this.either(
          this.condition(),
          () => this.statements(),
          () => this.statements(random.below(2)),
        ),
      () => this.withSlot(random.pick(SIZES), () => this.statements()),
      () => this.callees.length > 0 && this.call(random.pick(this.callees), undefined),
      () => this.matchOnEnum(),
      () => this.loop(),
      () => random.pick([() => this.alias(target), () => this.leave(), () => this.switch()])(),
    ])();
  }

  private bulk(target: MemoryObject): void {
    const { ir, random } = this;
    const size = random.oneIn(2) ? target.size : random.below(target.size + 1);
    const length = random.oneIn(6) ? ir.binary("urem", this.value(0), ir.constant(size + 1)) : ir.constant(size);
    const to = this.within(target, size);
    const other = this.within(this.find(size, false) as MemoryObject, size);
    random.pick([
      () => ir.copy(to, this.within(this.find(size, false, [target]) ?? this.objects[0], size), length),
      () => ir.move(to, other, length),
      () => ir.fill(to, this.value(0), length),
      () => this.observe(ir.bytesEqual(to, other, length)),
      () => this.observe(ir.compare("slt", ir.compareBytes(to, other, length), ir.constant(0))),
    ])();
  }

  /** Builds one of two variants, whose payloads differ in place and size, moves it, and takes it apart. */
  private matchOnEnum(): void {
    const { ir, random } = this;
    const variants = [0, 1].map(() => ({ offset: random.pick([1, 4, 8, 8]), size: random.pick(SIZES) }));
    const size = Math.max(...variants.map((variant) => variant.offset + variant.size));
    const payload = (address: Value, tag: number): Value =>
      ir.binary("add", address, ir.constant(variants[tag].offset));
    const build = (address: Value, tag: number) => (): void => {
      ir.store(address, 0, 1, ir.constant(tag));
      this.initialise(payload(address, tag), variants[tag].size);
    };
    const take = (address: Value, tag: number) => (): void =>
      this.withRawSlot(variants[tag].size, (binding) => {
        ir.copy(binding, payload(address, tag), ir.constant(variants[tag].size));
        this.observe(ir.load(binding, 0, 8));
        this.withObject({ address: binding, size: variants[tag].size, isWritable: true, owners: [{}] }, () =>
          this.statements(),
        );
      });
    this.withRawSlot(size, (moved) => {
      this.withRawSlot(size, (address) => {
        this.either(this.condition(), build(address, 0), build(address, 1));
        ir.copy(moved, address, ir.constant(size));
      });
      this.statements(random.below(2));
      this.either(ir.load(moved, 0, 1), take(moved, 1), take(moved, 0));
    });
  }

  private loop(): void {
    const { ir, random } = this;
    const counter = ir.createVariable();
    const limit = random.oneIn(2) ? ir.constant(random.below(4)) : ir.binary("and", this.value(0), ir.constant(3));
    const [header, body, rest, after] = [ir.createBlock(), ir.createBlock(), ir.createBlock(), ir.createBlock()];
    ir.setVariable(counter, ir.constant(0));
    ir.jump(header);
    ir.switchTo(header);
    ir.branch(ir.compare(random.pick(["ult", "ne"] as const), ir.getVariable(counter), limit), body, after);
    ir.switchTo(body);
    ir.setVariable(counter, ir.binary("add", ir.getVariable(counter), ir.constant(1)));
    this.statements();
    ir.branch(random.oneIn(2) ? this.condition() : ir.constant(1), rest, random.pick([header, after]));
    ir.switchTo(rest);
    this.observe(ir.getVariable(counter));
    this.statements(random.below(2));
    ir.jump(header);
    ir.switchTo(after);
  }

  /** Reaches an object through a pointer that was kept in memory, or chosen by a branch. */
  private alias(first: MemoryObject): void {
    const { ir, random } = this;
    const second = this.find(8, true) as MemoryObject;
    const pointer = ir.createVariable();
    const choose = (object: MemoryObject) => (): void => ir.setVariable(pointer, object.address);
    this.either(this.condition(), choose(first), choose(random.pick([first, second])));
    this.withRawSlot(8, (holder) => {
      ir.store(holder, 0, 8, ir.getVariable(pointer));
      const address = random.oneIn(2) ? ir.call(OPAQUE, [ir.getVariable(pointer)])[0] : ir.load(holder, 0, 8);
      const size = Math.min(first.size, second.size);
      this.withObject({ address, size, isWritable: true, owners: [...first.owners, ...second.owners] }, () =>
        this.statements(),
      );
    });
  }

  private leave(): void {
    const { ir, random } = this;
    const panics = random.oneIn(2);
    const condition = panics ? ir.compare("eq", this.value(1), ir.constant(77)) : this.condition();
    const exit = (): void => {
      if (panics) ir.call(PANIC, []);
      if (panics) ir.unreachable();
      else this.finish();
      ir.switchTo(ir.createBlock());
    };
    this.either(condition, exit, () => {});
  }

  private switch(): void {
    const { ir, random } = this;
    const arms = Array.from({ length: 2 + random.below(3) }, () => ir.createBlock());
    const after = ir.createBlock();
    const cases = Array.from({ length: random.below(9) }, (_, i) => ({
      value: BigInt(i - 1),
      target: random.pick(arms),
    }));
    ir.switch(ir.binary("and", this.value(1), ir.constant(random.pick([1, 7, -1]))), cases, arms[0]);
    for (const [index, arm] of arms.entries()) {
      ir.switchTo(arm);
      ir.setVariable(this.variables[this.variables.length - 1], ir.constant(index));
      this.statements(random.below(2));
      ir.jump(after);
    }
    ir.switchTo(after);
  }
}
