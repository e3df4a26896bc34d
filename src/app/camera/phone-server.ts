/** A second server, for phones on the local network. It is HTTPS because a browser lends its camera to nothing less. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { getRequestListener } from '@hono/node-server';
import { generate } from 'selfsigned';
import { InputError } from '../../base/errors.js';
import { createApp } from '../app.js';
import { checkedAddress, localAddress } from './local-address.js';
import { PhoneRoutes } from './phone-routes.js';
import { qrForPage } from './qr-code.js';
import type { InvitePhone } from './routes.js';

/** 128 bits, which keeps the QR code small. */
const TOKEN_BYTES = 16;
const DAY_MS = 86_400_000;
/** The certificate starts early, for a phone whose clock is behind, and outlasts any one run. */
const [DAYS_BEFORE, DAYS_AFTER] = [1, 90];

export interface PhoneServer {
  url: string;
  invite: InvitePhone;
  close(): void;
}

/** Made anew for each run and never written to disk, so there is no key to steal later. */
async function certificateFor(address: string): Promise<{ key: string; cert: string }> {
  const made = await generate([{ name: 'commonName', value: 'omr-grade' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - DAYS_BEFORE * DAY_MS),
    notAfterDate: new Date(Date.now() + DAYS_AFTER * DAY_MS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'keyUsage', digitalSignature: true, critical: true },
      { name: 'extKeyUsage', serverAuth: true },
      { name: 'subjectAltName', altNames: [{ type: 7, ip: address }] },
    ],
  });
  return { key: made.private, cert: made.cert };
}

/** Listens on one address of this computer, and never on all of them. */
export async function startPhoneServer(given?: string, port = 0): Promise<PhoneServer> {
  const address = given === undefined ? localAddress(networkInterfaces()) : checkedAddress(given);
  const server = createServer(await certificateFor(address)).listen(port, address);
  await once(server, 'listening').catch(({ code }: NodeJS.ErrnoException) => {
    throw code === 'EADDRNOTAVAIL'
      ? new InputError(
          `${address} is not an address of this computer.`,
          'Check it, or leave out --phone-address.',
        )
      : new InputError(
          `Port ${port} cannot be opened for phones (${code}).`,
          'Choose another, or leave out --phone-port.',
        );
  });
  const origin = `https://${address}:${(server.address() as AddressInfo).port}`;
  const token = randomBytes(TOKEN_BYTES).toString('hex');
  const phones = new PhoneRoutes();
  const app = createApp(phones.routes, token, [origin]);
  server.on('request', getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  return {
    url: `${origin}/${token}/`,
    async invite(session) {
      const url = `${origin}/${token}/${phones.offer(session)}/`;
      return { url, picture: await qrForPage(url) };
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
