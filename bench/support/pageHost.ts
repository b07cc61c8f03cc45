// A view's page in plain Chromium, tied to a worker as the editor would tie it. Messages go as JSON, which is slower
// than the editor's way with binary data.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { chromium } from 'playwright-core';

const PAGES = 'dist/webview';

const BRIDGE = `
  const revive = (_, value) => {
    if (!value?.typedArray) return value;
    const text = atob(value.base64);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    return new window[value.typedArray](bytes.buffer);
  };
  const opened = fetch('/messages');
  opened.then(async ({ body }) => {
    let rest = '';
    for await (const text of body.pipeThrough(new TextDecoderStream())) {
      const lines = text.split('\\n');
      lines[0] = rest + lines[0];
      rest = lines.pop();
      for (const line of lines) dispatchEvent(new MessageEvent('message', { data: JSON.parse(line, revive) }));
    }
  });
  window.acquireVsCodeApi = () => ({
    postMessage: (envelope) => opened.then(() => toHost(envelope.message)),
    getState() {},
    setState() {},
  });
`;

function replace(_, value) {
  if (!ArrayBuffer.isView(value)) return value;
  const base64 = Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64');
  return { typedArray: value.constructor.name, base64 };
}

export function startBrowser() {
  const executablePath = process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  return chromium.launch({ executablePath, args: ['--disable-gpu'] });
}

/** `client` is a ViewClient. */
export async function openPage(browser, client, view, viewport) {
  const html = `<!DOCTYPE html><meta charset="utf-8"><link rel="stylesheet" href="${view}.css"><body style="margin: 0">
    <script>${BRIDGE}</script><script src="${view}.js"></script>`;
  const server = createServer(({ url }, response) => {
    const file = url.slice(1);
    if (file !== 'messages') {
      return response.end(readdirSync(PAGES).includes(file) ? readFileSync(`${PAGES}/${file}`) : html);
    }
    response.writeHead(200, { 'Content-Type': 'application/octet-stream' }).flushHeaders();
    client.on(view, (message) => response.write(`${JSON.stringify(message, replace)}\n`));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const page = await browser.newPage({ viewport });
  await page.exposeFunction('toHost', (message) => client.send(view, message));
  await page.goto(`http://127.0.0.1:${(server.address() as { port: number }).port}/`);

  async function close() {
    await page.close();
    client.removeAllListeners(view).send(view, { kind: 'hidden' });
    server.closeAllConnections();
    server.close();
  }
  return { page, close };
}
