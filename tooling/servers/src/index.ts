export { type Ceph, startCeph } from "./ceph.ts";
export { type Nginx, startNginx } from "./nginx.ts";
export { type Faults, type Server, sendFile, serve } from "./serve.ts";
