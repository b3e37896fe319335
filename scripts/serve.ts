// Serves dist/ on this machine alone, until it is interrupted.

import { createRequire } from "node:module";

const esbuild: typeof import("esbuild") = createRequire(`${process.cwd()}/www/`)("esbuild");
const server = await esbuild.context({});
const serve = (port: number) => server.serve({ servedir: "dist", host: "127.0.0.1", port });
const { port } = await (process.env.PORT
  ? serve(Number(process.env.PORT))
  : serve(8080).catch(() => serve(0)));
console.log(`Unless is at http://127.0.0.1:${port}/`);
