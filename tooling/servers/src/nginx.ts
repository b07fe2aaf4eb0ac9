import { mkdirSync, writeFileSync } from "node:fs";
import { freePorts, withDaemons } from "./daemons.ts";

/** A running nginx. */
export interface Nginx extends AsyncDisposable {
  /** Its origin, with no slash at the end. */
  readonly url: string;
  /** The folder that it serves. */
  readonly root: string;
}

/** Starts nginx on an empty folder. `locations` adds to the configuration of its server. */
export function startNginx(locations = ""): Promise<Nginx> {
  return withDaemons(async (daemons) => {
    const { folder } = daemons;
    const [port] = await freePorts(1);
    const root = `${folder}/root`;
    mkdirSync(root);
    // Its own defaults for these lie in /var, where only root may write.
    const scratch = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
      (use) => `${use}_temp_path ${folder};`,
    );
    writeFileSync(
      `${folder}/nginx.conf`,
      `daemon off; master_process off; pid ${folder}/pid; error_log stderr crit; events {}
      http {
        access_log off; sendfile on; ${scratch.join(" ")}
        server { listen 127.0.0.1:${port}; root ${root}; ${locations} }
      }`,
    );
    daemons.start("nginx", "-p", folder, "-c", `${folder}/nginx.conf`);
    await daemons.listening(port);
    return { url: `http://127.0.0.1:${port}`, root };
  });
}
