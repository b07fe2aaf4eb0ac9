import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildOracle, qtMajors } from "@qio/qt-oracle";
import { expect, test } from "vitest";
import { root } from "../../config/workspace.js";
import { follow } from "./follow.js";

test("listening to WSJT-X", async () => {
  // With no radio, WSJT-X hears nothing. So the last datagram, a Decode, is sent from here.
  const decode =
    "adbccbda 00000002 00000002 00000006 57534a542d58 01 02932e00 fffffff4 3fe0000000000000 000005dc" +
    "00000001 7e 0000000e 4351204e3143414c4c20464e3432";
  const before = `
    mkdir .config
    printf '%s\\n' [Configuration] MyCall=N0CALL MyGrid=FN20 UDPServer=127.0.0.1 AcceptUDPRequests=true \\
      [Common] Mode=FT8 > .config/WSJT-X.ini
    (wait_for_port 2237; TMPDIR=$PWD wsjtx > wsjtx.log 2>&1) &
    (wait_until "grep -rq FT4 .output"; printf '${decode.replaceAll(" ", "").replace(/../g, "\\x$&")}' > decode.bin
      cat decode.bin > /dev/udp/127.0.0.1/2237) &`;
  await follow("docs/recipes/wsjtx.md", { before, isolated: true });
});

test("logging in to a Quassel core", async () => {
  const before = `
    mkdir core
    openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=core -addext subjectAltName=IP:127.0.0.1 \\
      -keyout key.pem -out core.pem 2> openssl.log
    cat key.pem core.pem > core/quasselCert.pem
    core="quasselcore --configdir core --config-from-environment --norestore --listen 127.0.0.1"
    printf '%s\\n' demo secret secret | $core --add-user > add-user.log 2>&1 || true
    python3 -c "import sqlite3, sys; sqlite3.connect('core/quassel-storage.sqlite').executescript(sys.argv[1])" "
      INSERT INTO network (userid, networkname) VALUES (1, 'Local');
      INSERT INTO buffer (userid, networkid, buffername, buffercname, buffertype)
        VALUES (1, 1, '#qt', '#qt', 2), (1, 1, '#café', '#café', 2);"
    $core > core.log 2>&1 &
    wait_for_port 4242`;
  const env = { DB_BACKEND: "SQLite", AUTH_AUTHENTICATOR: "Database" };
  await follow("docs/recipes/quassel.md", { before, env, isolated: true });
});

test("calling a source of Qt Remote Objects", async () => {
  const before = '"$SOURCE" tcp://127.0.0.1:65213 & wait_for_port 65213';
  const env = { SOURCE: buildOracle("thermostat", 6) };
  const folder = await follow("docs/recipes/remote-objects.md", { before, env, isolated: true });
  const interfaceIn = (place) => readFileSync(join(place, "thermostat.rep"), "utf8");
  expect(interfaceIn(folder)).toBe(interfaceIn(join(root, "tooling/qt-oracle/programs")));
});

test.each(qtMajors)("bringing back a window of Qt %i", async (major) => {
  const folder = await follow("docs/recipes/lost-window.md", {
    before: '"$PROGRAM" save app.conf 2> qt.log',
    after: '"$PROGRAM" restore app.conf > places 2> qt.log',
    env: { PROGRAM: buildOracle("lost-window", major) },
  });
  expect(readFileSync(join(folder, "places"), "utf8")).toBe("100,100 500x400 and 100,100\n");
});
