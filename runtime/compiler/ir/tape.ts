/** A function as a flat list of the builder's calls: cheap to make, to compare, and to play into a real builder. */
import type { Span } from "../syntax/span.ts";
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

export type Word = number | bigint | string;

export interface Tape {
  /** Each call's name, then its arguments. Values, blocks, variables and slots are numbered in order of making. */
  readonly words: readonly Word[];
  /** One for each `addressOf` and `call`, in order. */
  readonly targets: readonly (IrData | IrFunction)[];
  /** One for each `setSpan`, in order. */
  readonly spans: readonly Span[];
}

export function play({ words, targets, spans }: Tape, ir: IrBuilder): void {
  const values: Value[] = [];
  const blocks: BlockId[] = [];
  const variables: VariableId[] = [];
  const slots: SlotId[] = [];
  let [at, nextTarget, nextSpan] = [0, 0, 0];
  const word = <T extends Word = number>(): T => words[at++] as T;
  const value = (): Value => values[word()];
  const block = (): BlockId => blocks[word()];
  const list = <T>(read: () => T): T[] => {
    const all: T[] = [];
    for (let count = word(); count > 0; count--) all.push(read());
    return all;
  };
  while (at < words.length) {
    const call = word<keyof IrBuilder>();
    switch (call) {
      case "setSpan":
        ir.setSpan(spans[nextSpan++]);
        break;
      case "constant":
        values.push(ir.constant(word<number | bigint>()));
        break;
      case "slotAddress":
        values.push(ir.slotAddress(slots[word()]));
        break;
      case "slotLive":
      case "slotDead":
        ir[call](slots[word()]);
        break;
      case "load":
        values.push(ir.load(value(), word(), word<Width>()));
        break;
      case "store":
        ir.store(value(), word(), word<Width>(), value());
        break;
      case "createBlock":
        blocks.push(ir.createBlock());
        break;
      case "switchTo":
      case "jump":
        ir[call](block());
        break;
      case "branch":
        ir.branch(value(), block(), block());
        break;
      case "switch":
        ir.switch(
          value(),
          list(() => ({ value: word<bigint>(), target: block() })),
          block(),
        );
        break;
      case "call":
        values.push(...ir.call(targets[nextTarget++] as IrFunction, list(value)));
        break;
      case "callIndirect":
        values.push(...ir.callIndirect(value(), list(value), word()));
        break;
      case "syscall":
        values.push(ir.syscall(word<string>(), list(value)));
        break;
      case "createSlot":
        slots.push(ir.createSlot(word(), word(), ""));
        break;
      case "createVariable":
        variables.push(ir.createVariable());
        break;
      case "getVariable":
        values.push(ir.getVariable(variables[word()]));
        break;
      case "setVariable":
        ir.setVariable(variables[word()], value());
        break;
      case "parameter":
        values.push(ir.parameter(word()));
        break;
      case "addressOf":
        values.push(ir.addressOf(targets[nextTarget++]));
        break;
      case "undefined":
        values.push(ir.undefined());
        break;
      case "binary":
        values.push(ir.binary(word<BinaryOp>(), value(), value()));
        break;
      case "compare":
        values.push(ir.compare(word<Condition>(), value(), value()));
        break;
      case "signExtend":
      case "byteSwap":
        values.push(ir[call](value(), word<Width>()));
        break;
      case "assume":
        ir.assume(word<Condition>(), value(), value());
        break;
      case "copy":
      case "move":
      case "fill":
        ir[call](value(), value(), value());
        break;
      case "bytesEqual":
      case "compareBytes":
        values.push(ir[call](value(), value(), value()));
        break;
      case "return":
        ir.return(list(value));
        break;
      case "markCold":
      case "unreachable":
        ir[call]();
        break;
      default:
        throw new Error(`a tape cannot hold \`${call}\``);
    }
  }
}
