import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { decode, encode } from "@qio/datastream";
import { expect, onTestFinished, test } from "vitest";
import { hex, scratch, throughJson, unhex } from "../../test/oracle.ts";
import { recognise } from "../index.ts";
import { WsjtxDatagram } from "./index.ts";

const UNCHANGED = 0xffffffff;
const settings = `[Configuration]
MyCall=N0CALL
MyGrid=FN20
AutoGrid=true
UDPServer=127.0.0.1
AcceptUDPRequests=true
[Common]
Mode=FT8
[MultiSettings]
CurrentName=Default
Field\\Configuration\\MyCall=N2CALL
Field\\Configuration\\UDPServer=127.0.0.1
Field\\Configuration\\AcceptUDPRequests=true
`;

/** Starts the real program, with loopback as its only network. */
function startWsjtx() {
  const home = scratch();
  mkdirSync(`${home}/.config`);
  writeFileSync(`${home}/.config/WSJT-X.ini`, settings);
  const relay = fileURLToPath(new URL("../../test/wsjtx-relay.js", import.meta.url));
  const isolated = ["--map-root-user", "--net", "--ipc", "--pid", "--fork", "--kill-child"];
  const env = { PATH: `${process.env.PATH}:/sbin`, HOME: home, TMPDIR: home, QT_QPA_PLATFORM: "offscreen" };
  const script = ["sh", "-c", 'ip link set lo up && exec "$@"', "sh", process.execPath, relay];
  const child = spawn("unshare", [...isolated, ...script], { env, stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(child, "close");
  onTestFinished(async () => void (child.kill("SIGKILL") && (await ended)));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  /** Checks every datagram up to the first of `type` that has `fields`, and gives that one. */
  async function receive(type, fields = {}) {
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      const bytes = unhex(line.value);
      const { schema, message } = decode(WsjtxDatagram, bytes);
      expect([recognise(bytes), throughJson(WsjtxDatagram, bytes)]).toEqual(["WsjtxDatagram", line.value]);
      expect(message.value.extra).toBeUndefined();
      const matches = Object.entries(fields).every(([key, value]) => message.value[key] === value);
      if (message.type === type && matches) return { schema, ...message.value };
    }
    throw new Error(`WSJT-X ended before it sent ${type}`);
  }
  const send = (type, fields = {}) => {
    const message = { type, value: { id: "WSJT-X", ...fields } };
    child.stdin.write(`${hex(encode(WsjtxDatagram, { schema: 3, message }))}\n`);
  };
  return { receive, send, ended };
}

test("we read all that WSJT-X sends, and it obeys what we send", { timeout: 120_000 }, async () => {
  const { receive, send, ended } = startWsjtx();
  expect(await receive("Heartbeat")).toMatchObject({ id: "WSJT-X", schema: 2, maximumSchema: 3 });
  await receive("Status", { mode: "FT8", deCall: "N0CALL", deGrid: "FN20", configurationName: "Default" });
  send("Heartbeat", { maximumSchema: 3, version: "1", revision: "" });

  const configure = { frequencyTolerance: UNCHANGED, subMode: "", fastMode: false, trPeriod: UNCHANGED };
  send("Configure", {
    ...configure,
    mode: "FT4",
    rxDf: 1234,
    dxCall: "N1CALL",
    dxGrid: "FN42",
    generateMessages: true,
  });
  expect(
    await receive("Status", { mode: "FT4", rxDf: 1234, dxCall: "N1CALL", dxGrid: "FN42" }),
  ).toMatchObject({ schema: 3 });

  send("Location", { location: "JO59" });
  send("Replay");
  await receive("Status", { deGrid: "JO59" });

  send("Clear", { window: "BandActivity" });
  await receive("Clear");

  send("SwitchConfiguration", { configurationName: "Field" });
  await receive("Status", { configurationName: "Field", deCall: "N2CALL" });

  send("Close");
  await receive("Close");
  await ended;
});
