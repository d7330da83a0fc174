/** Lowers the blocks of one instance. A block that only a branch on a constant leads to is never lowered. */
import type { BlockId } from "../ir/builder-api.ts";
import { elaborateDrops } from "../mir/elaborate-drops.ts";
import type { Block, Body, DropPlan, Statement, Terminator } from "../mir/mir.ts";
import { shareExits } from "../mir/share-exits.ts";
import { needsDrop } from "../mir/type-properties.ts";
import type { AdtTy, Ty } from "../types/ty.ts";
import { dropValue } from "./drop-glue.ts";
import type { Emitter } from "./emitter.ts";
import { emitSwitch, forVariant, switchOnVariant } from "./enums.ts";
import { Frame } from "./frame.ts";
import { compareIntegers, integerConstant, integerKind } from "./integers.ts";
import { checkBounds } from "./panics.ts";
import { lengthOf } from "./projections.ts";
import { lowerAssignment } from "./rvalues.ts";
import { read, type Site } from "./site.ts";

type BlockFor = (block: Block) => BlockId;

function lowerDrop(frame: Frame, plan: DropPlan): void {
  const { e } = frame;
  if (!needsDrop(e.cx, frame.concrete(plan.place.ty))) return;
  switch (plan.kind) {
    case "whole":
      dropValue(e, frame.place(plan.place));
      break;
    case "ifFlag":
      e.when(read(e, frame.local(plan.flag))[0], () => lowerDrop(frame, plan.plan));
      break;
    case "parts":
      for (const part of plan.plans) lowerDrop(frame, part);
      break;
    case "byVariant": {
      const plans = (plan.place.ty as AdtTy).head.variants.map((variant) => plan.plans.get(variant));
      const isWanted = (variant: number): boolean => plans[variant] !== undefined;
      forVariant(e, frame.place(plan.place), isWanted, (variant) => lowerDrop(frame, plans[variant] as DropPlan));
      break;
    }
  }
}

function lowerStatement(frame: Frame, statement: Statement): void {
  const { e } = frame;
  e.at(statement.span);
  switch (statement.kind) {
    case "assign":
      lowerAssignment(frame, statement.place, statement.value);
      break;
    case "drop":
      lowerDrop(frame, statement.plan ?? { kind: "whole", place: statement.place });
      break;
    case "boundsCheck":
      checkBounds(e, read(e, frame.local(statement.index))[0], lengthOf(e, frame.place(statement.place)));
      break;
    default:
      frame.markStorage(statement.local, statement.kind === "live");
  }
}

function lowerSwitch(
  frame: Frame,
  { operand, values, targets }: Terminator & { kind: "switch" },
  blockFor: BlockFor,
): void {
  const { e } = frame;
  const site = frame.operand(operand);
  const kind = integerKind(site.layout);
  const value = read(e, site);
  if (kind.width < 16) {
    const cases = values.map((bits, index) => ({
      value: BigInt.asUintN(kind.width * 8, bits),
      target: targets[index],
    }));
    emitSwitch(e, value[0], cases, targets[values.length], blockFor);
    return;
  }
  for (const [index, bits] of values.entries()) {
    e.when(compareIntegers(e, "==", kind, value, integerConstant(e, kind, bits)), () =>
      e.jump(blockFor(targets[index])),
    );
  }
  e.jump(blockFor(targets[values.length]));
}

function lowerTerminator(frame: Frame, terminator: Terminator, blockFor: BlockFor): void {
  const { e } = frame;
  const { targets } = terminator;
  e.at(terminator.span);
  switch (terminator.kind) {
    case "goto":
      e.jump(blockFor(targets[0]));
      break;
    case "branch": {
      const [condition] = read(e, frame.operand(terminator.condition));
      const known = targets[0] === targets[1] ? 1n : e.ir.constantOf(condition);
      if (known === undefined) e.ir.branch(condition, blockFor(targets[0]), blockFor(targets[1]));
      else e.ir.jump(blockFor(targets[known ? 0 : 1]));
      e.isReachable = false;
      break;
    }
    case "switch":
      lowerSwitch(frame, terminator, blockFor);
      break;
    case "switchVariant": {
      const listed = new Map(terminator.variants.map((variant, index) => [variant.index, targets[index]]));
      switchOnVariant(
        e,
        frame.place(terminator.place),
        (variant) => listed.get(variant) ?? targets[listed.size],
        blockFor,
      );
      break;
    }
    default:
      e.unreachable();
  }
}

/** Leaves the emitter where the body returns, with its result written; or unreachable, if it never does. */
export function lowerBody(
  e: Emitter,
  built: Body,
  args: readonly Ty[],
  parameters: readonly Site[],
  result: Site,
): void {
  const body = shareExits(e.cx, elaborateDrops(e.cx, built));
  const frame = new Frame(e, body, args, parameters, result);
  const irBlocks = new Array<BlockId | undefined>(body.blocks.length);
  const blockFor: BlockFor = ({ index }) => {
    irBlocks[index] ??= e.ir.createBlock();
    return irBlocks[index];
  };
  const lowerStatements = (block: Block): boolean => {
    const irBlock = irBlocks[block.index];
    if (irBlock !== undefined) e.enter(irBlock);
    else if (block.index > 0) return false;
    if (block.isCold) e.ir.markCold();
    for (const statement of block.statements) if (e.isReachable) lowerStatement(frame, statement);
    return e.isReachable;
  };
  const exit = body.blocks.find((block) => block.terminator.kind === "return");
  for (const block of body.blocks) {
    if (block !== exit && lowerStatements(block)) lowerTerminator(frame, block.terminator, blockFor);
  }
  if (exit && lowerStatements(exit)) e.at(exit.terminator.span);
}
