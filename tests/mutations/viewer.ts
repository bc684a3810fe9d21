/** The guards of the viewer's server. */
// biome-ignore format: one check a line
export const viewerChecks = [
  ["the Host must be this machine", "port !== String(socket.localPort)", "false"],
  ["the token must match", "!timingSafeEqual(start, prefix)", "false"],
  ["files can only be read", 'method !== "GET" && method !== "HEAD"', "false"],
].map(([name, check, without]) => ({
  name: `in the viewer's server, ${name}`,
  file: "src/cli/commands/view/server.ts",
  check,
  without,
  test: "tests/viewer/server.test.ts",
}));
