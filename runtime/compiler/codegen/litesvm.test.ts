import { Keypair, TransactionInstruction } from "@solana/web3.js";
import { expect, test } from "vitest";
import { TwinChain } from "../../chain/testing/twin-chain.ts";
import { unsignedWire } from "../../chain/testing/wire.ts";
import { Diagnostics } from "../diagnostics.ts";
import { evaluateConstant } from "../ir/interpreter.ts";
import { defineFunction } from "../testing/define-function.ts";
import { PANIC, RESULT_SIZE, randomProgram } from "../testing/random-ir.ts";
import { emitProgram } from "./emit-program.ts";

const keyOf = (number) => Keypair.fromSeed(new Uint8Array(32).fill(number)).publicKey;

test.each([true, false])("Agave loads and runs random programs built with optimize: %s", (optimize) => {
  const twin = new TwinChain();
  const payer = keyOf(255).toBase58();
  twin.fund(payer);
  for (let seed = 0; seed < 40; seed++) {
    const program = randomProgram(seed);
    const entry = defineFunction({ parameterCount: 1, resultCount: 1 }, (ir) => {
      const result = ir.slotAddress(ir.createSlot(RESULT_SIZE, 8, "result"));
      ir.call(program, [result]);
      ir.syscall("sol_set_return_data", [result, ir.constant(RESULT_SIZE)]);
      ir.return([ir.constant(0)]);
    });
    const programId = keyOf(seed);
    twin.addProgram(programId.toBase58(), emitProgram(entry, { optimize }, new Diagnostics()).elf);
    twin.warpToSlot(BigInt(1_000_000_000 + seed));
    const instruction = new TransactionInstruction({ programId, keys: [] });
    const { returnData } = twin.send(unsignedWire([instruction], { payer, blockhash: twin.latestBlockhash() }));
    const expected = evaluateConstant(program, { size: RESULT_SIZE, align: 8 }, (callee) => callee === PANIC);
    expect(returnData?.data, `seed ${seed}`).toEqual(expected.data?.bytes);
  }
});
