import * as kit from "@solana/kit";
import * as spl from "@solana/spl-token";
import { Connection, Keypair, SystemProgram, sendAndConfirmTransaction, Transaction } from "@solana/web3.js";
import { afterAll, expect, test } from "vitest";
import { SYSTEM_PROGRAM } from "../chain/addresses.ts";
import { bundledPrograms } from "../chain/testing/programs.ts";
import { serveEndpoint } from "../cli/validator.ts";
import { createLocalCluster } from "./local-cluster.ts";

// The real client libraries, over loopback, against what `tidepool validator` serves.

const cluster = await createLocalCluster({ loadProgram: bundledPrograms });
const server = await serveEndpoint(cluster, 0);
const socketUrl = `ws://127.0.0.1:${server.port + 1}`;

afterAll(() => {
  server.close();
  cluster.close();
});

test("web3.js and spl-token send, confirm and subscribe", async () => {
  const connection = new Connection(server.url, { commitment: "confirmed", wsEndpoint: socketUrl });
  const [payer, friend] = [Keypair.generate(), Keypair.generate().publicKey];
  const heard = { account: [], program: [], logs: [], slots: [] };
  const listeners = [
    ["removeAccountChangeListener", connection.onAccountChange(friend, ({ lamports }) => heard.account.push(lamports))],
    ["removeOnLogsListener", connection.onLogs(friend, ({ signature }) => heard.logs.push(signature))],
    ["removeSlotChangeListener", connection.onSlotChange(({ slot }) => heard.slots.push(slot))],
    [
      "removeProgramAccountChangeListener",
      connection.onProgramAccountChange(spl.TOKEN_PROGRAM_ID, ({ accountId }) => heard.program.push(accountId), {
        filters: [{ dataSize: 82 }],
      }),
    ],
  ];

  const airdrop = await connection.requestAirdrop(payer.publicKey, 5e9);
  expect(await new Promise((resolve) => connection.onSignature(airdrop, resolve))).toEqual({ err: null });
  const transfer = SystemProgram.transfer({ fromPubkey: payer.publicKey, toPubkey: friend, lamports: 1e7 });
  const signature = await sendAndConfirmTransaction(connection, new Transaction().add(transfer), [payer]);
  const mint = await spl.createMint(connection, payer, payer.publicKey, null, 6);
  const { address } = await spl.getOrCreateAssociatedTokenAccount(connection, payer, mint, payer.publicKey);
  await spl.mintTo(connection, payer, mint, address, payer, 2_500_000);

  expect((await connection.getTokenAccountBalance(address)).value.uiAmountString).toBe("2.5");
  await expect.poll(() => heard).toMatchObject({ account: [1e7], logs: [signature], program: [mint, mint] });
  expect(heard.slots.length).toBeGreaterThan(3);
  for (const [remove, id] of listeners) await connection[remove](id);
  connection._rpcWebSocket.close();
});

test("Kit sends and confirms v0 and v1 transactions, and decodes a failure", async () => {
  const clients = {
    rpc: kit.createSolanaRpc(server.url),
    rpcSubscriptions: kit.createSolanaRpcSubscriptions(socketUrl),
  };
  const { rpc } = clients;
  const [payer, { address: friend }] = [await kit.generateKeyPairSigner(), await kit.generateKeyPairSigner()];
  await kit.airdropFactory(clients)({
    recipientAddress: payer.address,
    lamports: 5_000_000_000n,
    commitment: "finalized",
  });
  expect((await rpc.getBalance(payer.address).send()).value).toBe(5_000_000_000n);

  const transfer = async (version, lamports) => {
    const data = Uint8Array.of(2, 0, 0, 0, ...kit.getU64Encoder().encode(lamports));
    const accounts = [
      { address: payer.address, role: kit.AccountRole.WRITABLE_SIGNER },
      { address: friend, role: kit.AccountRole.WRITABLE },
    ];
    const { value: lifetime } = await rpc.getLatestBlockhash().send();
    const transaction = await kit.pipe(
      kit.createTransactionMessage({ version }),
      (message) =>
        version === 1 ? { ...message, config: { computeUnitLimit: 500, loadedAccountsDataSizeLimit: 1000 } } : message,
      (message) => kit.setTransactionMessageFeePayerSigner(payer, message),
      (message) => kit.setTransactionMessageLifetimeUsingBlockhash(lifetime, message),
      (message) => kit.appendTransactionMessageInstruction({ programAddress: SYSTEM_PROGRAM, accounts, data }, message),
      kit.signTransactionMessageWithSigners,
    );
    await kit.sendAndConfirmTransactionFactory(clients)(transaction, { commitment: "confirmed" });
    return kit.getSignatureFromTransaction(transaction);
  };

  for (const version of [0, 1]) {
    const options = { encoding: "jsonParsed", maxSupportedTransactionVersion: 1 };
    const stored = await rpc.getTransaction(await transfer(version, 10_000_000n), options).send();
    expect(Number(stored.version)).toBe(version);
    expect(stored.transaction.message.instructions[0].parsed.info).toEqual({
      source: payer.address,
      destination: friend,
      lamports: 10_000_000n,
    });
  }
  expect(await kit.fetchEncodedAccount(rpc, friend)).toMatchObject({ exists: true, lamports: 20_000_000n });
  await expect(transfer(0, 2n ** 60n)).rejects.toMatchObject({
    cause: { context: { __code: kit.SOLANA_ERROR__INSTRUCTION_ERROR__CUSTOM, code: 1, index: 0 } },
  });
});

test("a socket refuses what it cannot do, and stays usable", async () => {
  const answers = [];
  const socket = cluster.openSocket((message) => answers.push(JSON.parse(message)));
  const requests = [
    ["accountUnsubscribe", [999]],
    ["blockSubscribe", []],
    ["logsSubscribe", [{ mentions: [] }]],
    ["rootSubscribe"],
  ];
  socket.send("{");
  for (const [method, params] of requests) socket.send(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }));
  await expect
    .poll(() => answers.slice(0, 5).map(({ error }) => error?.code ?? "ok"))
    .toEqual([-32700, -32602, -32601, -32602, "ok"]);
  socket.close();
});
