import { expect, it } from "vitest";
import { SharedCluster } from "./shared-cluster.ts";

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
  openSocket: (onMessage) => ({ send: (message) => onMessage(`${name}: ${message}`), close() {} }),
});

it("has the owner answer each call once, also those made before there was an owner", async () => {
  const { tabs } = openTabs(3);
  const heard = [];
  const early = Promise.all(tabs.map((tab, index) => tab.call(`call ${index}`)));
  const notified = new Promise((resolve) => tabs[2].openSocket(resolve).send("subscribe"));
  tabs[0].own(cluster("first", heard));
  expect(await early).toEqual(["first: call 0", "first: call 1", "first: call 2"]);
  expect(await notified).toBe("first: subscribe");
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
