/** Preloaded into every thread. It fails any use of the network, and logs it in case the caller hides the error. */
import dgram from 'node:dgram';
import { appendFileSync } from 'node:fs';
import net from 'node:net';
import process from 'node:process';

const refuse = (what) => () => {
  const error = new Error(`The network was used, through ${what}.`);
  appendFileSync(process.env.NETWORK_LOG, `${error.stack}\n`);
  throw error;
};

net.Socket.prototype.connect = refuse('a socket');
dgram.Socket.prototype.send = refuse('a datagram');
globalThis.fetch = refuse('fetch');
