import type { Span } from "../syntax/span.ts";
import { evaluate, widthMask } from "./arithmetic.ts";
import type {
  BinaryOp,
  BlockId,
  Condition,
  IrBuilder,
  IrData,
  IrFunction,
  SlotId,
  Value,
  VariableId,
  Width,
} from "./builder-api.ts";
import { orderBlocks, setExit, setJump } from "./cfg.ts";
import { append, type Block, Graph, isSmallConstant, type Node, type Op, type Origin } from "./graph.ts";
import { Variables } from "./variables.ts";

/** The function as lowering writes it, for the caller to change. */
export function buildGraph(source: IrFunction): Graph {
  const builder = new GraphBuilder(source);
  source.build(builder);
  return builder.finish();
}

/** The same, but kept and shared, so it must not be changed. */
export function graphOf(source: IrFunction): Graph {
  source.graph ??= buildGraph(source);
  return source.graph;
}

type Case = { readonly value: bigint; readonly target: BlockId };

/** A switch with more cases than this is halved before its cases are tried in turn. */
const MAX_LINEAR_CASES = 4;

/** Folds only constants and constant offsets, so that the graph remains a fair oracle for the optimiser. */
class GraphBuilder implements IrBuilder {
  private readonly graph: Graph;
  private readonly variables: Variables;
  private readonly nodes: Node[] = [];
  private block: Block;
  private origin: Origin & { readonly span: Span };

  constructor(private readonly source: IrFunction) {
    this.graph = new Graph(source);
    this.variables = new Variables(this.graph);
    this.block = this.graph.addBlock();
    this.origin = { span: source.span, functionName: source.name };
  }

  finish(): Graph {
    orderBlocks(this.graph);
    this.variables.finish();
    return this.graph;
  }

  setSpan(span: Span): void {
    if (span !== this.origin.span) this.origin = { span, functionName: this.source.name };
  }

  createBlock(): BlockId {
    return this.graph.addBlock().index as BlockId;
  }

  switchTo(block: BlockId): void {
    this.block = this.graph.blocks[block];
  }

  markCold(): void {
    this.block.isMarkedCold = true;
  }

  createVariable(): VariableId {
    return this.variables.create() as VariableId;
  }

  getVariable(variable: VariableId): Value {
    return this.handle(this.variables.get(variable, this.block));
  }

  setVariable(variable: VariableId, value: Value): void {
    this.variables.set(variable, this.block, this.node(value));
  }

  createSlot(size: number, align: number, name: string): SlotId {
    this.graph.addSlot(size, align, name);
    return (this.graph.slots.length - 1) as SlotId;
  }

  slotAddress(slot: SlotId): Value {
    return this.handle(this.graph.slotAddress(this.graph.slots[slot], 0));
  }

  slotLive(slot: SlotId): void {
    this.emit("live", [this.slotAddress(slot)]).width = this.graph.slots[slot].size;
  }

  slotDead(slot: SlotId): void {
    this.emit("dead", [this.slotAddress(slot)]).width = this.graph.slots[slot].size;
  }

  parameter(index: number): Value {
    return this.handle(this.graph.parameters[index]);
  }

  constant(value: bigint | number): Value {
    return this.handle(this.graph.constant(value));
  }

  constantOf(value: Value): bigint | undefined {
    const node = this.node(value);
    return node.op === "constant" ? node.value : undefined;
  }

  addressOf(target: IrData | IrFunction): Value {
    return this.handle(this.graph.symbolAddress(target, 0));
  }

  undefined(): Value {
    return this.handle(this.graph.undefined);
  }

  binary(op: BinaryOp, left: Value, right: Value): Value {
    if (op === "add" && isSmallConstant(this.node(right))) {
      const offset = this.node(right).offset;
      const sum = offset === 0 ? this.node(left) : this.graph.displaced(this.node(left), offset);
      if (sum) return this.handle(sum);
    }
    return this.pure(op, [left, right], 0, "ne");
  }

  compare(condition: Condition, left: Value, right: Value): Value {
    return this.pure("compare", [left, right], 0, condition);
  }

  zeroExtend(value: Value, from: Width): Value {
    return from === 8 ? value : this.binary("and", value, this.constant(widthMask(from)));
  }

  signExtend(value: Value, from: Width): Value {
    return from === 8 ? value : this.pure("signExtend", [value], from, "ne");
  }

  byteSwap(value: Value, width: Width): Value {
    return width === 1 ? this.zeroExtend(value, 1) : this.pure("byteSwap", [value], width, "ne");
  }

  assume(condition: Condition, left: Value, right: Value): void {
    this.emit("assume", [left, right]).condition = condition;
  }

  load(address: Value, offset: number, width: Width): Value {
    const node = this.emit("load", [address]);
    node.offset = offset;
    node.width = width;
    return this.handle(node);
  }

  store(address: Value, offset: number, width: Width, value: Value): void {
    const node = this.emit("store", [address, value]);
    node.offset = offset;
    node.width = width;
  }

  copy(destination: Value, source: Value, size: Value): void {
    this.emit("copy", [destination, source, size]);
  }

  move(destination: Value, source: Value, size: Value): void {
    this.emit("move", [destination, source, size]);
  }

  fill(destination: Value, byte: Value, size: Value): void {
    this.emit("fill", [destination, byte, size]);
  }

  bytesEqual(left: Value, right: Value, size: Value): Value {
    return this.handle(this.emit("bytesEqual", [left, right, size]));
  }

  compareBytes(left: Value, right: Value, size: Value): Value {
    return this.handle(this.emit("compareBytes", [left, right, size]));
  }

  call(callee: IrFunction, args: readonly Value[]): Value[] {
    if (args.length !== callee.parameterCount) {
      throw new Error(
        `${this.source.name} passes ${args.length} values to ${callee.name}, not ${callee.parameterCount}`,
      );
    }
    const node = this.emit("call", args);
    node.target = callee;
    return this.results(node, callee.resultCount);
  }

  callIndirect(callee: Value, args: readonly Value[], resultCount: number): Value[] {
    return this.results(this.emit("callIndirect", [...args, callee]), resultCount);
  }

  syscall(name: string, args: readonly Value[]): Value {
    const node = this.emit("syscall", args);
    node.target = name;
    return this.handle(node);
  }

  jump(target: BlockId): void {
    setJump(this.graph, this.block, this.graph.blocks[target], this.origin);
  }

  branch(condition: Value, ifTrue: BlockId, ifFalse: BlockId): void {
    const test = this.node(condition);
    if (ifTrue === ifFalse || test.op === "constant") {
      this.jump(test.value === 0n ? ifFalse : ifTrue);
      return;
    }
    const isComparison = test.op === "compare";
    const exit = this.graph.create(
      "branch",
      isComparison ? [...test.args] : [test, this.graph.constant(0)],
      this.origin,
    );
    if (isComparison) exit.condition = test.condition;
    setExit(this.block, exit, [this.graph.blocks[ifTrue], this.graph.blocks[ifFalse]]);
  }

  /** sBPF has no indirect jump, so a switch is a tree of branches from the start. */
  switch(value: Value, cases: readonly Case[], otherwise: BlockId): void {
    const sorted = cases
      .map((entry) => ({ value: BigInt.asUintN(64, entry.value), target: entry.target }))
      .sort((a, b) => (a.value < b.value ? -1 : a.value > b.value ? 1 : 0))
      .filter((entry, i, all) => entry.target !== otherwise && (i === 0 || all[i - 1].value !== entry.value));
    this.search(value, sorted, otherwise);
  }

  return(results: readonly Value[]): void {
    const args = results.map((result) => this.node(result));
    setExit(this.block, this.graph.create("return", args, this.origin), []);
  }

  unreachable(): void {
    this.block.exit.origin = this.origin;
  }

  private search(value: Value, cases: readonly Case[], otherwise: BlockId): void {
    if (cases.length > MAX_LINEAR_CASES) {
      const middle = cases.length >> 1;
      const below = this.createBlock();
      const above = this.createBlock();
      this.branch(this.compare("ult", value, this.constant(cases[middle].value)), below, above);
      this.switchTo(below);
      this.search(value, cases.slice(0, middle), otherwise);
      this.switchTo(above);
      this.search(value, cases.slice(middle), otherwise);
      return;
    }
    for (const [i, entry] of cases.entries()) {
      const next = i === cases.length - 1 ? otherwise : this.createBlock();
      this.branch(this.compare("eq", value, this.constant(entry.value)), entry.target, next);
      if (next === otherwise) return;
      this.switchTo(next);
    }
    this.jump(otherwise);
  }

  private results(call: Node, count: number): Value[] {
    const first = this.handle(call);
    if (count === 2) return [first, this.handle(this.emit("second", [first]))];
    return count === 1 ? [first] : [];
  }

  private pure(op: Op, args: readonly Value[], width: number, condition: Condition): Value {
    const node = this.emit(op, args);
    node.width = width;
    node.condition = condition;
    const left = node.args[0];
    const right = node.args[1] ?? left;
    if (left.op !== "constant" || right.op !== "constant") return this.handle(node);
    this.block.nodes.pop();
    return this.constant(evaluate(node, left.value, right.value));
  }

  private emit(op: Op, args: readonly Value[]): Node {
    const nodes = args.map((arg) => this.node(arg));
    return append(this.block, this.graph.create(op, nodes, this.origin));
  }

  private handle(node: Node): Value {
    return (this.nodes.push(node) - 1) as Value;
  }

  private node(value: Value): Node {
    const node = this.nodes[value];
    if (!node) throw new Error(`${this.source.name} uses a value that was never made`);
    return node;
  }
}
