import { defineConfig } from "vite";

/** No connection, no eval and no inline script. The worker starts from a blob, so that it is bound by this too. */
const policy = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src blob:",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' blob: data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only for the built page: the development server needs a socket and inline styles. */
const contentSecurityPolicy = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace("<title>", `<meta http-equiv="Content-Security-Policy" content="${policy}" />\n    <title>`),
};

export default defineConfig({
  base: "./",
  assetsInclude: ["**/samples/*"],
  // Packages that only a worker uses would be found late, and make the development server reload the page.
  optimizeDeps: { entries: ["index.html", "src/*/main.ts"] },
  plugins: [contentSecurityPolicy],
  // The first script holds the whole worker, with every codec.
  build: { modulePreload: false, reportCompressedSize: false, chunkSizeWarningLimit: 1000 },
});
