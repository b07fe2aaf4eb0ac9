import { randomUUID } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { freePorts, withDaemons } from "./daemons.ts";

/** A running S3 server, which has no bucket yet. */
export interface Ceph extends AsyncDisposable {
  /** All that an `S3Client` needs for it. */
  readonly settings: {
    readonly endpoint: string;
    readonly region: string;
    readonly forcePathStyle: true;
    readonly credentials: { readonly accessKeyId: string; readonly secretAccessKey: string };
  };
}

const credentials = { accessKeyId: "qio-test-access", secretAccessKey: "qio-test-secret" };

/** Starts a Ceph cluster of one node, which keeps its data in memory, and its S3 gateway. */
export function startCeph(): Promise<Ceph> {
  // The SDK must look for nothing beyond the settings that it is given. Child processes inherit this.
  process.env.AWS_EC2_METADATA_DISABLED = "true";
  return withDaemons(async (daemons) => {
    const { folder } = daemons;
    const [port, monitorPort] = await freePorts(2);
    const cluster = randomUUID();
    const monitor = `v2:127.0.0.1:${monitorPort}`;
    for (const name of ["mon", "osd", "rgw", "run"]) mkdirSync(`${folder}/${name}`);
    writeFileSync(`${folder}/ceph.conf`, configuration(folder, cluster, monitor, port));
    const conf = `--conf=${folder}/ceph.conf`;
    await daemons.run(
      "monmaptool",
      conf,
      "--create",
      "--fsid",
      cluster,
      "--addv",
      "a",
      `[${monitor}]`,
      `${folder}/map`,
    );
    await daemons.run("ceph-mon", conf, "--id=a", "--mkfs", `--monmap=${folder}/map`);
    daemons.start("ceph-mon", conf, "--id=a", "-f");
    await daemons.listening(monitorPort);
    await daemons.run("ceph", conf, "osd", "create");
    await daemons.run("ceph-osd", conf, "--id=0", "--mkfs");
    daemons.start("ceph-osd", conf, "--id=0", "-f");
    const keys = [`--access-key=${credentials.accessKeyId}`, `--secret=${credentials.secretAccessKey}`];
    await daemons.run("radosgw-admin", conf, "user", "create", "--uid=qio", "--display-name=qio", ...keys);
    daemons.start("radosgw", conf, "-f");
    await daemons.listening(port);
    const endpoint = `http://127.0.0.1:${port}`;
    return { settings: { endpoint, region: "us-east-1", forcePathStyle: true, credentials } as const };
  });
}

/** Every address is on loopback and every path in `folder`. The daemons do not authenticate each other. */
function configuration(folder: string, cluster: string, monitor: string, port: number): string {
  const links = ["client", "cluster", "service"];
  return `[global]
fsid = ${cluster}
mon host = ${monitor}
public addr = 127.0.0.1
cluster addr = 127.0.0.1
rgw frontends = beast endpoint=127.0.0.1:${port}
ms bind msgr1 = false
${links.map((link) => `auth ${link} required = none\nms ${link} mode = crc\nms mon ${link} mode = crc`).join("\n")}
osd pool default size = 1
osd pool default pg num = 4
osd crush chooseleaf type = 0
osd objectstore = memstore
memstore device bytes = ${2 ** 33}
mon data avail crit = 0
mon data = ${folder}/mon
osd data = ${folder}/osd
rgw data = ${folder}/rgw
run dir = ${folder}/run
crash dir = ${folder}/run
log file = ${folder}/$name.log
mon cluster log file = ${folder}/cluster.log
`;
}
