import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, connect, type Socket } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { REMOTES } from "../../support/remote.js";

/** A proxy that tunnels to the one test server, for the user `ann` with the password `p@ssword`. */
async function startProxy(serverUrl: string) {
  const tunnels: string[] = [];
  const sockets: Socket[] = [];
  const proxy = createServer().on("connect", ({ url, headers }, client: Socket) => {
    if (headers["proxy-authorization"] !== `Basic ${btoa("ann:p@ssword")}`)
      return client.end("HTTP/1.1 407 No\r\n\r\n");
    tunnels.push(url!);
    const upstream = connect(Number(new URL(serverUrl).port), "127.0.0.1");
    for (const socket of [client, upstream]) sockets.push(socket.on("error", () => {}));
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    client.pipe(upstream).pipe(client);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    proxy.close();
  });
  return { tunnels, host: `127.0.0.1:${(proxy.address() as AddressInfo).port}` };
}

describe.each(REMOTES)("%s", (_, open) => {
  test("goes through HTTP_PROXY, except to the hosts of NO_PROXY", async () => {
    const { server, open: reopen } = await open();
    const { tunnels, host } = await startProxy(server.url);
    const HTTP_PROXY = `ann:p%40ssword@${host}`;
    await reopen({ env: { HTTP_PROXY, NO_PROXY: "example.org,127.0.0.1" } }).describe({});
    expect(tunnels).toEqual([]);
    await reopen({ env: { HTTP_PROXY } }).describe({});
    expect(tunnels).toContain(new URL(server.url).host);
  });

  test("explains a proxy's refusal without its password", async () => {
    const { server, open: reopen } = await open();
    const { host } = await startProxy(server.url);
    const describing = reopen({ env: { http_proxy: `http://ann:mistyped@${host}` } }).describe({});
    await expect(describing).rejects.toThrow(/^(?!.*mistyped)Could not reach .*407.*HTTPS_PROXY/);
  });
});
