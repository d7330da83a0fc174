import { Header, RegionEntry } from "../arena.ts";
import { Operation } from "../decoder.ts";
import { type Executable, Region } from "../executable.ts";
import { hasDynamicFrames } from "../instruction-set.ts";
import { STACK_FRAME_SIZE } from "../opcodes.ts";
import { Helper, Local, pushResults, pushState } from "./convention.ts";
import { type Block, dominates, nextPc, operationAt } from "./flow-graph.ts";
import { InstructionWriter } from "./instructions.ts";
import { Type, W, WasmWriter } from "./wasm.ts";

export interface Program {
  executable: Executable;
  code: Int32Array;
  costs: Int32Array;
  /** The index of each translated function, by its pc. */
  functions: ReadonlyMap<number, number>;
}

const STACK_ENTRY = Header.regions + Region.stack * RegionEntry.size;

/**
 * Rebuilds structured control flow from the dominator tree, as in Ramsey's "Beyond Relooper": a `block` ends where
 * edges join and a `loop` starts at each header. An edge that fits neither leaves for the interpreter.
 */
export class FunctionWriter {
  private readonly out = new WasmWriter();
  private readonly instructions: InstructionWriter;
  /** What is left to write, last first. The tree can be too deep to recurse over. */
  private readonly pending: (() => void)[] = [];
  /** The nesting just inside the label that leads to each block, forward and backward. */
  private readonly joinLabels = new Map<Block, number>();
  private readonly loopLabels = new Map<Block, number>();

  constructor(
    private readonly program: Program,
    private readonly blocks: ReadonlyMap<number, Block>,
  ) {
    this.instructions = new InstructionWriter(this.out, program.executable, program.code, program.functions);
  }

  write(entry: number): WasmWriter {
    const { out } = this;
    out.bytes([2, Local.wide - Local.frame, Type.i32, 1, Type.i64]);
    if (!hasDynamicFrames(this.program.executable.version)) this.mapFrame();
    out.op(W.block).op(Type.i32);
    this.subtree(this.blocks.get(entry) as Block);
    while (this.pending.length > 0) this.pending.pop()?.();
    out.op(W.unreachable).op(W.end).set(Local.offset);
    return pushState(out).get(Local.offset).with(W.call, Helper.resume).op(W.end);
  }

  /** Finds the frame once, so that accesses within it need no check. */
  private mapFrame(): void {
    const { out } = this;
    out.get(Local.depth).i32(STACK_FRAME_SIZE).op(W.i32Mul).with(W.tee, Local.frame);
    out
      .i32(0)
      .access(W.i32Load, STACK_ENTRY + RegionEntry.readable)
      .i32(STACK_FRAME_SIZE)
      .op(W.i32Sub)
      .op(W.i32GtS);
    out
      .op(W.if)
      .op(Type.none)
      .get(Local.frame)
      .i32(STACK_FRAME_SIZE)
      .op(W.i32Add)
      .with(W.call, Helper.growStack)
      .op(W.end);
    out
      .get(Local.frame)
      .i32(0)
      .access(W.i32Load, STACK_ENTRY + RegionEntry.start)
      .op(W.i32Add)
      .set(Local.frame);
  }

  private open(opcode: number): number {
    this.out.op(opcode).op(Type.none);
    return ++this.instructions.nesting;
  }

  private readonly close = (): void => {
    this.out.op(W.end);
    this.instructions.nesting--;
  };

  private subtree(block: Block): void {
    if (block.isLoopHeader) {
      this.loopLabels.set(block, this.open(W.loop));
      this.pending.push(this.close);
    }
    for (const join of block.joins.toReversed()) {
      this.joinLabels.set(join, this.open(W.block));
      this.pending.push(() => this.subtree(join), this.close);
    }
    this.body(block);
  }

  private body(block: Block): void {
    const { out, instructions } = this;
    const { code } = this.program;
    instructions.leaveIf(block.start, () => this.pay(block.start).get(Local.remaining).i32(0).op(W.i32LtS));
    for (let pc = block.start; pc < block.last; pc = nextPc(code, pc)) instructions.write(pc);

    const operation = operationAt(code, block.last);
    const [first, second] = block.successors;
    if (operation === Operation.exit) pushResults(out).op(W.return);
    else if (first === undefined) instructions.leave(block.last);
    else if (second === undefined) {
      if (operation !== Operation.ja) instructions.write(block.last);
      this.pending.push(() => this.branch(block, first));
    } else {
      instructions.condition(block.last);
      this.open(W.if);
      this.pending.push(
        () => this.branch(block, second),
        this.close,
        () => this.branch(block, first),
      );
    }
  }

  private branch(from: Block, pc: number): void {
    const to = this.blocks.get(pc);
    const isForward = to !== undefined && to.order > from.order;
    const label =
      to && (isForward ? this.joinLabels.get(to) : dominates(to, from) ? this.loopLabels.get(to) : undefined);
    if (label !== undefined) this.out.with(W.br, this.instructions.nesting - label);
    else if (isForward) this.subtree(to);
    else {
      this.pay(pc);
      this.instructions.leave(pc);
    }
  }

  private pay(pc: number): WasmWriter {
    return this.out.get(Local.remaining).i32(this.program.costs[pc]).op(W.i32Sub).set(Local.remaining);
  }
}
