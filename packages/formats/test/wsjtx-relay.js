// Runs WSJT-X, and passes its datagrams to standard output and those of standard input to it, as lines of hex. It is
// started in a network of its own, which the test cannot reach in any other way.
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { createInterface } from "node:readline";

const socket = createSocket("udp4");
let port;
socket.on("message", (bytes, sender) => {
  port = sender.port;
  console.log(bytes.toString("hex"));
});
socket.bind(2237, "127.0.0.1", () => {
  // The last datagrams may still be on their way when the program has ended.
  spawn("wsjtx", { stdio: "ignore" }).on("close", () => setTimeout(() => process.exit(), 500));
});
createInterface({ input: process.stdin }).on("line", (line) =>
  socket.send(Buffer.from(line, "hex"), port, "127.0.0.1"),
);
