import { Keypair } from "@solana/web3.js";
import { expect, it, vi } from "vitest";
import { MemoryStore } from "../../runtime/rpc/memory-store.ts";
import { SharedCluster } from "./shared-cluster.ts";
import { StoredLedger } from "./stored-ledger.ts";

function openTabs(count) {
  const listeners = new Map();
  const tabs = Array.from({ length: count }, (_, tab) => {
    const postMessage = (data) =>
      setImmediate(() => listeners.forEach((listener, other) => void (other !== tab && listener({ data }))));
    return new SharedCluster({ postMessage, addEventListener: (_type, listener) => listeners.set(tab, listener) });
  });
  return { tabs, close: (tab) => listeners.delete(tab) };
}

const cluster = (name, heard = []) => ({
  async call(body) {
    heard.push(body);
    if (body === "bad") throw new Error("refused");
    return `${name}: ${body}`;
  },
});

it("has the owner answer each call once, also those made before there was an owner", async () => {
  const { tabs } = openTabs(3);
  const heard = [];
  const early = Promise.all(tabs.map((tab, index) => tab.call(`call ${index}`)));
  tabs[0].own(cluster("first", heard));
  expect(await early).toEqual(["first: call 0", "first: call 1", "first: call 2"]);
  await expect(tabs[1].call("bad")).rejects.toThrow("refused");
  expect(heard).toHaveLength(4);
});

it("asks the next owner what the last one left unanswered", async () => {
  const { tabs, close } = openTabs(3);
  tabs[0].own(cluster("first"));
  await tabs[2].call("hello");
  close(0);
  const answers = Promise.all([tabs[1].call("a"), tabs[2].call("b")]);
  tabs[1].own(cluster("second"));
  expect(await answers).toEqual(["second: a", "second: b"]);
});

const request = (method, ...params) => JSON.stringify({ jsonrpc: "2.0", id: method, method, params });
const newAddress = () => Keypair.generate().publicKey.toBase58();

/** Tabs over one stored ledger. */
function openChain(count) {
  const { tabs, close } = openTabs(count);
  const store = new MemoryStore();
  const own = (tab) => tabs[tab].own(new StoredLedger(store, () => Promise.reject(new Error("No program is needed."))));
  const airdrop = async (tab, to) => JSON.parse(await tabs[tab].call(request("requestAirdrop", to, 1e9))).result;
  function listen(tab) {
    const [texts, answers, news] = [[], [], []];
    const socket = tabs[tab].openSocket((text) => {
      const message = JSON.parse(text);
      texts.push(text);
      if (message.method) news.push(message.params);
      else answers.push(message);
    });
    async function ask(method, ...params) {
      socket.send(request(method, ...params));
      await vi.waitUntil(() => answers.length > 0, { interval: 1 });
      expect(answers).toMatchObject([{ id: method }]);
      const { result, error } = answers.pop();
      return result ?? error;
    }
    return { ask, texts, answers, news, close: socket.close };
  }
  return { own, close, airdrop, listen };
}

it.each([
  ["the next owner", 1],
  ["another tab", 2],
])("keeps the subscriptions of %s, under their ids, when the owner goes", async (_, tab) => {
  const { own, close, airdrop, listen } = openChain(3);
  const { ask, texts, answers, news } = listen(tab);
  const address = newAddress();
  const early = ask("logsSubscribe", "all");
  own(0);
  expect(await ask("logsUnsubscribe", await early)).toBe(true);
  const account = await ask("accountSubscribe", address, { encoding: "base64" });
  const logs = await ask("logsSubscribe", { mentions: [address] });
  const first = await airdrop(tab, address);
  const confirmation = await ask("signatureSubscribe", first);
  await vi.waitUntil(() => news.length === 3);
  expect(news.splice(0).map(({ subscription }) => subscription)).toEqual([account, logs, confirmation]);

  close(0);
  const unanswered = airdrop(tab, address);
  own(1);
  const signature = await unanswered;
  expect(await ask("accountUnsubscribe", account)).toBe(true);
  const last = await airdrop(tab, address);
  // Had the first confirmation been asked for again, it would come before this one.
  const lastConfirmation = await ask("signatureSubscribe", last);
  await vi.waitUntil(() => news.length >= 4);
  expect(news).toMatchObject([
    { subscription: account, result: { value: { lamports: 2e9 } } },
    { subscription: logs, result: { value: { signature } } },
    { subscription: logs, result: { value: { signature: last } } },
    { subscription: lastConfirmation },
  ]);
  expect(texts.findLast((text) => text.includes("accountNotification"))).toContain('"rentEpoch":18446744073709551615');
  expect(answers).toEqual([]);
});

it("refuses wrong subscriptions, and does not bring back those of a closed socket", async () => {
  const { own, close, airdrop, listen } = openChain(2);
  const [open, closed] = [listen(1), listen(1)];
  own(0);
  expect(await open.ask("accountSubscribe", "nonsense")).toMatchObject({ code: -32602 });
  expect(await open.ask("voteSubscribe")).toMatchObject({ code: -32601 });
  await closed.ask("logsSubscribe", "all");
  const logs = await open.ask("logsSubscribe", "all");
  expect(await open.ask("accountUnsubscribe", logs)).toMatchObject({ message: "Invalid subscription id." });
  closed.close();
  close(0);
  own(1);
  await airdrop(1, newAddress());
  await vi.waitUntil(() => open.news.length > 0);
  expect([open.news.length, closed.news.length]).toEqual([1, 0]);
});
